package dev.seldom.report.internal;

import dev.seldom.run.Findings;
import dev.seldom.run.Interval;
import dev.seldom.run.Query;
import dev.seldom.run.Result;
import dev.seldom.run.Status;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What was asked, and the answers with their verdicts and warnings. */
final class AnswerSection {
  private static final int MOST_OPEN_QUESTIONS = 8;
  private static final int MOST_DIGITS = 8;

  /** The headings of {@link #numbers}. */
  static final List<String> NUMBERS = List.of("estimate", "lower", "upper", "limits");

  private final Markup page;
  private final Findings findings;
  private final Vocabulary terms;

  AnswerSection(Markup page, Findings findings, Vocabulary terms) {
    this.page = page;
    this.findings = findings;
    this.terms = terms;
  }

  void write() {
    List<Result> results = findings.results();
    page.element("h2", "Answers");
    writeQuestions(results.stream().map(Result::question).collect(Collectors.toSet()));
    // A sweep's chart shows what its folded table holds.
    boolean isLong = results.size() > Markup.MOST_UNFOLDED_ROWS;
    if (isLong) {
      page.openFold(census(results), findings.swept().isEmpty());
    }
    page.openTable(
        Stream.of(List.of("status", "question"), NUMBERS, List.of("method", "seconds"))
            .flatMap(List::stream)
            .toList());
    for (Result result : results) {
      String status = Format.word(result.status());
      page.open("tr")
          .element("td", status, "class", status)
          .element("td", label(findings, result), "class", "question");
      page.cells(numbers(result))
          .cells(List.of(result.method(), Format.rough(result.seconds())))
          .close();
    }
    page.closeTable();
    if (isLong) {
      page.close();
    }
    writeRemarks(results, result -> heading(findings, result));
  }

  /** Those of the study's questions that have these names, in words. */
  void writeQuestions(Set<String> names) {
    List<Query> asked =
        findings.study().queries().stream().filter(query -> names.contains(query.name())).toList();
    if (asked.size() > MOST_OPEN_QUESTIONS) {
      page.openFold("What the " + asked.size() + " questions ask", false);
    }
    page.open("dl", "class", "questions");
    for (Query query : asked) {
      page.element("dt", query.name()).open("dd");
      new QuestionText(page, terms).write(query);
      firstPoint(findings)
          .ifPresent(point -> page.element("span", " (Shown at " + point + ".)", "class", "note"));
      page.close();
    }
    page.close();
    if (asked.size() > MOST_OPEN_QUESTIONS) {
      page.close();
    }
  }

  /** Verdicts and warnings. One that several results share is given once. */
  void writeRemarks(List<Result> results, Function<Result, String> name) {
    Map<String, List<String>> concerned = new LinkedHashMap<>();
    for (Result result : results) {
      Stream.concat(
              result.verdict().map(truth -> "the claim is " + Format.word(truth)).stream(),
              result.warnings().stream())
          .forEach(
              remark ->
                  concerned
                      .computeIfAbsent(remark, any -> new ArrayList<>())
                      .add(name.apply(result)));
    }
    page.open("ul");
    concerned.forEach(
        (remark, names) -> {
          boolean all = names.size() > 1 && names.size() == results.size();
          page.element("li", (all ? "Every answer" : String.join("; ", names)) + ": " + remark);
        });
    page.close();
  }

  /** The estimate and limits, to the digits that the interval warrants, and the kind of limits. */
  static List<String> numbers(Result result) {
    double width = (result.upper() - result.lower()) / Math.abs(result.estimate());
    int digits = width < 0.1 ? (int) Math.min(MOST_DIGITS, 3 - Math.log10(width)) : 3;
    return List.of(
        Format.number(result.estimate(), digits, RoundingMode.HALF_EVEN),
        Format.number(result.lower(), digits, RoundingMode.FLOOR),
        Format.number(result.upper(), digits, RoundingMode.CEILING),
        (result.interval() == Interval.CONFIDENCE ? Format.percent(result.confidence()) + " " : "")
            + Format.word(result.interval()));
  }

  static String heading(Findings findings, Result result) {
    return label(findings, result) + ", by " + result.method();
  }

  /** In a sweep, the point at which the study is shown, such as "K = 10". */
  static Optional<String> firstPoint(Findings findings) {
    return point(findings, findings.study().parameters());
  }

  private static String label(Findings findings, Result result) {
    return result.question()
        + point(findings, result.parameters()).map(point -> " at " + point).orElse("");
  }

  private static Optional<String> point(Findings findings, Map<String, Double> parameters) {
    return findings
        .swept()
        .map(name -> name + " = " + Format.exact(parameters.getOrDefault(name, Double.NaN)));
  }

  private static String census(List<Result> results) {
    Map<Status, Integer> counts = new EnumMap<>(Status.class);
    results.forEach(result -> counts.merge(result.status(), 1, Integer::sum));
    StringJoiner text = new StringJoiner(", ", results.size() + " answers: ", "");
    counts.forEach((status, count) -> text.add(count + " " + Format.word(status)));
    return text.toString();
  }
}
