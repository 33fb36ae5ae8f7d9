package dev.seldom.report.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.seldom.run.Findings;
import dev.seldom.run.Result;
import dev.seldom.spi.Flag;
import dev.seldom.spi.ResultWriter;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;

/** The report: the questions and answers, the sweep, the model, and how each answer came about. */
final class HtmlWriter implements ResultWriter {
  /** The browser is to fetch and run nothing, whatever the page holds. */
  private static final String POLICY = "default-src 'none'; style-src 'unsafe-inline'";

  private static final int MOST_SECTIONS = 200;
  private static final int MOST_OPEN_SECTIONS = 4;

  @Override
  public String name() {
    return "html";
  }

  @Override
  public Optional<Flag> flag() {
    return Optional.of(
        new Flag("report", "FILE.html", "Write a page with the network, the answers and charts."));
  }

  @Override
  public void write(Findings findings, Appendable out) throws IOException {
    String name = findings.study().model().name();
    Markup page = new Markup().open("html", "lang", "en").open("head");
    page.empty("meta", "charset", "utf-8")
        .empty("meta", "http-equiv", "Content-Security-Policy", "content", POLICY)
        .empty("meta", "name", "viewport", "content", "width=device-width, initial-scale=1")
        .element("title", name)
        .element("style", resource("report.css"))
        .close();
    page.open("body").element("h1", name);
    Provenance.write(page, findings, resource("version.txt").strip());
    Vocabulary terms = new Vocabulary(findings.study().model());
    AnswerSection answers = new AnswerSection(page, findings, terms);
    if (findings.comparisons().isEmpty()) {
      answers.write();
    } else {
      new ComparisonSection(page, answers).write(findings.comparisons());
    }
    findings.swept().ifPresent(parameter -> SweepSection.write(page, findings, parameter));
    ModelSection.write(page, findings.study().model(), terms);
    AnswerSection.firstPoint(findings)
        .ifPresent(point -> page.note("The model is shown at " + point + "."));
    writeRuns(page, findings);
    out.append("<!DOCTYPE html>\n").append(page.close().close().toString());
  }

  /** They are folded, except those of a sweep's last point or a plain run, if they are few. */
  private static void writeRuns(Markup page, Findings findings) {
    List<Result> all = findings.results();
    if (all.isEmpty()) {
      return;
    }
    Map<String, Double> lastPoint = all.get(all.size() - 1).parameters();
    Predicate<Result> isLast = result -> result.parameters().equals(lastPoint);
    boolean few = all.stream().filter(isLast).count() <= MOST_OPEN_SECTIONS;
    List<Result> shown = all.subList(Math.max(0, all.size() - MOST_SECTIONS), all.size());
    page.element("h2", shown.size() < all.size() ? "The last " + MOST_SECTIONS + " runs" : "Runs");
    for (Result result : shown) {
      page.openFold(AnswerSection.heading(findings, result), few && isLast.test(result));
      ResultSection.write(page, result);
      page.close();
    }
  }

  private static String resource(String name) throws IOException {
    try (InputStream text = HtmlWriter.class.getResourceAsStream(name)) {
      return new String(Objects.requireNonNull(text).readAllBytes(), UTF_8);
    }
  }
}
