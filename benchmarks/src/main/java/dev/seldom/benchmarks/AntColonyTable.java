package dev.seldom.benchmarks;

import dev.seldom.Seldom;
import dev.seldom.run.Result;
import dev.seldom.run.Settings;
import dev.seldom.run.Status;
import dev.seldom.run.Study;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The eleven cases in Table 2 of Heegaard and Sandmann, "Ant-based approach for determining the
 * change of measure in importance sampling" (2007), at their sample size of 50,000 cycles. Each of
 * our relative errors is measured on a run of its own length, and scaled to that size.
 */
public final class AntColonyTable {
  private static final double CYCLES = 50_000;

  private record Case(String name, String question, String parameters, double exact, double error) {
    Map<String, String> overrides() {
      return Stream.of(parameters.split(" ", -1))
          .filter(pair -> !pair.isEmpty())
          .map(pair -> pair.split("=", -1))
          .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1]));
    }
  }

  private static final String SECOND_CLOSED = "open2=0 source2=0.01 mu2=0.99";
  private static final String CLOSED = "open1=0 open2=0 ";

  // The exact values come from solving each chain. The paper prints them to three digits.
  private static final List<Case> CASES =
      List.of(
          new Case("I", "full", "", 2.4926571e-09, 0.025),
          new Case("II", "full", "open2=0.08 mu2=0.92", 9.9848862e-10, 0.024),
          new Case("III", "full", "open2=0.01 mu2=0.99", 2.7759136e-10, 0.008),
          new Case("IV", "corner", "", 2.2660519e-10, 0.052),
          new Case("V", "corner", "k1=7 k2=3", 2.2660519e-10, 0.045),
          new Case("VI", "corner", "k1=7 k2=3 open2=0.08 mu2=0.92", 1.1157011e-10, 0.050),
          new Case("VII", "corner", "k1=7 k2=3 " + SECOND_CLOSED, 1.2412704e-10, 0.045),
          new Case("VIII", "full", SECOND_CLOSED, 8.8397541e-10, 0.044),
          new Case("IX", "full", CLOSED + "source1=0.01 source2=0.01", 8.4460272e-11, 0.054),
          new Case(
              "X",
              "full",
              CLOSED + "source1=0.05 source2=0.05 mu1=0.99 mu2=0.99 servers=10",
              7.4470412e-09,
              0.067),
          new Case(
              "XI",
              "full",
              CLOSED + "N=20 source1=0.02 source2=0.02 mu1=0.8 mu2=0.8",
              6.3053881e-09,
              0.062));

  private AntColonyTable() {}

  /** Prints the table. */
  public static void main(String[] args) {
    Seldom seldom = Seldom.create();
    Settings ants = Settings.defaults().withMethod("ant-colony").withSeed(1);
    // With no rule these small chains would be solved, and no ant sent.
    Settings ours = ants.withOption("rule", "proportional").withPrecision(0.01);
    Settings theirs =
        ants.withOption("pheromone", "max").withOption("rule", "exchange").withPrecision(0.05);
    System.out.println(
        "| Case | Exact | Estimate | Relative error | Pilot events"
            + " | With the paper's rule | Pilot events | Published |");
    System.out.println("|---|---|---|---|---|---|---|---|");
    for (Case row : CASES) {
      Study study = seldom.read(Path.of("examples/models/two-class-loss.yaml"), row.overrides());
      Result result = seldom.answer(study, study.query(row.question()), ours);
      Result papers = seldom.answer(study, study.query(row.question()), theirs);
      System.out.printf(
          Locale.ROOT,
          "| %s | %.4g | %.4g | %s | %.1e | %s | %.1e | %.1f%% |%n",
          row.name(),
          row.exact(),
          result.estimate(),
          error(result),
          figure(result, Result.PILOT_EVENTS),
          error(papers),
          figure(papers, Result.PILOT_EVENTS),
          100 * row.error());
    }
  }

  private static String error(Result result) {
    double scale = Math.sqrt(figure(result, Result.OBSERVATIONS) / CYCLES);
    String remark =
        result.status() == Status.CONVERGED
            ? ""
            : " (" + result.status().name().toLowerCase(Locale.ROOT) + ")";
    return String.format(
        Locale.ROOT, "%.2f%%%s", 100 * scale * figure(result, Result.RELATIVE_ERROR), remark);
  }

  private static double figure(Result result, String name) {
    return result.figures().getOrDefault(name, Double.NaN);
  }
}
