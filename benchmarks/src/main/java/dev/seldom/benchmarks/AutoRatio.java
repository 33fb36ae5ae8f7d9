package dev.seldom.benchmarks;

import dev.seldom.Seldom;
import dev.seldom.model.InputException;
import dev.seldom.run.Assessment;
import dev.seldom.run.Query;
import dev.seldom.run.Result;
import dev.seldom.run.Settings;
import dev.seldom.run.Status;
import dev.seldom.run.Study;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/**
 * The time of {@code auto} over that of the fastest named method, to 10%, in one JVM. The argument
 * is a table of cases, with tabs between its columns and one line of headings: a name, a model file
 * beside the table, a question, and parameters as {@code a=1 b=2}. A second argument picks cases by
 * a regular expression. It counts the cases in which {@code auto} takes at most 1.5 times the
 * fastest plus a second.
 */
public final class AutoRatio {
  private static final double FACTOR = 1.5;
  private static final double SLACK_SECONDS = 1;
  private static final double MOST_SECONDS = 15;

  private final Seldom seldom = Seldom.create();

  private AutoRatio() {}

  public static void main(String[] arguments) throws IOException {
    Path table = Path.of(arguments[0]);
    String chosen = arguments.length > 1 ? arguments[1] : ".*";
    AutoRatio benchmark = new AutoRatio();
    System.out.println("| Case | auto, s | Its choice | Fastest named | s | Ratio | Within |");
    System.out.println("|---|---:|---|---|---:|---:|---|");
    List<Boolean> within = new ArrayList<>();
    for (String line : Files.readAllLines(table).stream().skip(1).toList()) {
      List<String> cells = List.of(line.split("\t", -1));
      if (cells.get(0).matches(chosen)) {
        Study study =
            benchmark.seldom.read(table.resolveSibling(cells.get(1)), parameters(cells.get(3)));
        within.add(benchmark.measure(cells.get(0), study, study.query(cells.get(2))));
      }
    }
    long passed = within.stream().filter(Boolean::booleanValue).count();
    System.out.printf(
        Locale.ROOT, "%n%d of %d within 1.5 times plus a second%n", passed, within.size());
  }

  private static Map<String, String> parameters(String cell) {
    Map<String, String> values = new HashMap<>();
    for (String setting : cell.split(" ", -1)) {
      int sign = setting.indexOf('=');
      if (sign > 0) {
        values.put(setting.substring(0, sign), setting.substring(sign + 1));
      }
    }
    return values;
  }

  private boolean measure(String name, Study study, Query query) {
    Result auto = run(study, query, Settings.AUTO, MOST_SECONDS);
    boolean answered = auto.status() == Status.CONVERGED;
    Optional<Result> fastest = fastestNamed(study, query, auto);
    double best = fastest.map(Result::seconds).orElse(Double.POSITIVE_INFINITY);
    boolean within = answered ? auto.seconds() <= FACTOR * best + SLACK_SECONDS : fastest.isEmpty();
    System.out.printf(
        Locale.ROOT,
        "| %s | %.2f | %s | %s | %s | %s | %s |%n",
        name,
        auto.seconds(),
        answered ? auto.method() : "no answer",
        fastest.map(Result::method).orElse("none sooner"),
        fastest.isPresent() ? String.format(Locale.ROOT, "%.2f", best) : "",
        fastest.isPresent() ? String.format(Locale.ROOT, "%.1f", auto.seconds() / best) : "",
        within ? "yes" : "**no**");
    return within;
  }

  /** Each method runs only for as long as it could still be the fastest, {@code auto} included. */
  private Optional<Result> fastestNamed(Study study, Query query, Result auto) {
    List<String> methods = new ArrayList<>(List.of(auto.method()));
    seldom.assess(study.model(), query).stream()
        .filter(Assessment::applies)
        .map(Assessment::method)
        .filter(method -> !method.equals(auto.method()))
        .forEach(methods::add);
    Optional<Result> fastest = Optional.empty();
    for (String method : methods) {
      double limit = fastest.orElse(auto).seconds();
      try {
        Result result = run(study, query, method, limit);
        if (result.status() == Status.CONVERGED && result.seconds() < limit) {
          fastest = Optional.of(result);
        }
      } catch (InputException refusal) {
        // Its pilot has found that it does not apply after all.
      }
    }
    return fastest;
  }

  private Result run(Study study, Query query, String method, double seconds) {
    return seldom.answer(
        study,
        query,
        Settings.defaults()
            .withMethod(method)
            .withSeed(1)
            .withPrecision(0.1)
            .withMaxTime(Duration.ofMillis(1 + (long) (1000 * seconds))));
  }
}
