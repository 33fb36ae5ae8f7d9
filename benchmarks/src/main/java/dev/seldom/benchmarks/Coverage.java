package dev.seldom.benchmarks;

import dev.seldom.Seldom;
import dev.seldom.run.Result;
import dev.seldom.run.Settings;
import dev.seldom.run.Status;
import dev.seldom.run.Study;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.LongStream;

/**
 * Counts how often each sampling method's 95% interval holds an exact answer. The arguments are the
 * methods to run, by default all, and the number of seeds, by default 100.
 */
public final class Coverage {
  private static final double PRECISION = 0.1;
  private static final double LEAST_COVERAGE = 0.93;

  private static final Case TANDEM =
      new Case("tandem2-population", "overflow", "L=12", 1.4692522e-11);
  private static final Case UNIFORM =
      new Case("tandem2-uniform-hyper", "overflow", "L=20", 3.9669413e-06);
  private static final Case UNBALANCED =
      new Case("reliability-unbalanced", "failure", "", 3.8924287e-28);
  private static final Case LOGNORMAL = new Case("m-lognormal-1", "overflow", "L=5", 1.0407746e-02);
  private static final Case CONSTANT = new Case("m-d-1", "overflow", "", 5.3006995e-14);
  private static final Case JACKSON =
      new Case("jackson4-feedforward", "overflow", "", 1.6972683e-06);

  private static final List<Suite> SUITES =
      List.of(
          new Suite(
              "monte-carlo",
              new Case("finite-buffers", "loss", "K=6", 2.2994440e-03),
              LOGNORMAL,
              new Case("tandem2-uniform-hyper", "overflow", "L=8", 1.3521461e-02)),
          new Suite("restart", TANDEM, UNIFORM, CONSTANT),
          new Suite("fixed-effort", TANDEM, UNIFORM, JACKSON),
          new Suite(
              "importance-sampling",
              new Case("tandem2-second-queue", "overflow", "", 9.2033772e-31),
              UNBALANCED,
              new Case("reliability-unbalanced", "mttf", "", 8.8174210e+28)),
          new Suite("cross-entropy", TANDEM, UNIFORM, UNBALANCED),
          new Suite(
              "ant-colony",
              TANDEM,
              new Case("two-class-loss", "full", "", 2.4926571e-09),
              new Case("two-class-loss", "corner", "", 2.2660519e-10)),
          // No solver applies to these, so the samplers race.
          new Suite("auto", LOGNORMAL, UNIFORM, CONSTANT));

  private Coverage() {}

  public static void main(String[] arguments) {
    List<String> methods = new ArrayList<>(List.of(arguments));
    int seeds =
        methods.stream()
            .filter(Coverage::isCount)
            .mapToInt(Integer::parseInt)
            .findFirst()
            .orElse(100);
    methods.removeIf(Coverage::isCount);
    List<String> known = SUITES.stream().map(Suite::method).toList();
    if (!known.containsAll(methods)) {
      throw new IllegalArgumentException("Give a number of seeds and any of " + known);
    }
    Seldom seldom = Seldom.create();
    System.out.println(
        "| Method | Model | Exact | Runs | Converged | Intervals that hold | Mean over exact | Million events a run |");
    System.out.println("|---|---|---:|---:|---:|---:|---:|---:|");
    SUITES.stream()
        .filter(suite -> methods.isEmpty() || methods.contains(suite.method()))
        .forEach(suite -> measure(seldom, suite, seeds));
  }

  private static boolean isCount(String argument) {
    return argument.matches("[1-9][0-9]*");
  }

  /** Every run counts, whatever its status. */
  private static void measure(Seldom seldom, Suite suite, int seeds) {
    long held = 0;
    for (Case known : suite.cases()) {
      List<Result> results = known.runs(seldom, suite.method(), seeds);
      long holding = results.stream().filter(known::isHeldBy).count();
      held += holding;
      System.out.printf(
          Locale.ROOT,
          "| %s | %s | %.4e | %d | %d | %d | %.3f | %.1f |%n",
          suite.method(),
          String.join(" ", known.model(), known.question(), known.setting()).strip(),
          known.exact(),
          seeds,
          results.stream().filter(result -> result.status() == Status.CONVERGED).count(),
          holding,
          results.stream().mapToDouble(Result::estimate).average().orElseThrow() / known.exact(),
          results.stream().mapToLong(Result::events).average().orElseThrow() / 1e6);
    }
    int runs = seeds * suite.cases().size();
    double share = (double) held / runs;
    System.out.printf(
        Locale.ROOT,
        "| **%s** | all | | %d | | **%.1f%%**%s | | |%n",
        suite.method(),
        runs,
        100 * share,
        share < LEAST_COVERAGE ? " (too few)" : "");
  }

  private record Suite(String method, List<Case> cases) {
    Suite(String method, Case... cases) {
      this(method, List.of(cases));
    }
  }

  private record Case(String model, String question, String setting, double exact) {

    /** The seeds run side by side, each on one thread. */
    List<Result> runs(Seldom seldom, String method, int seeds) {
      String[] pair = setting.split("=", -1);
      Study study =
          seldom.read(
              Path.of("examples", "models", model + ".yaml"),
              setting.isEmpty() ? Map.of() : Map.of(pair[0], pair[1]));
      Settings settings =
          Settings.defaults().withMethod(method).withPrecision(PRECISION).withThreads(1);
      return LongStream.rangeClosed(1, seeds)
          .parallel()
          .mapToObj(seed -> seldom.answer(study, study.query(question), settings.withSeed(seed)))
          .toList();
    }

    boolean isHeldBy(Result result) {
      return result.lower() <= exact && exact <= result.upper();
    }
  }
}
