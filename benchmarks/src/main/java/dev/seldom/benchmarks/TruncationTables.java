package dev.seldom.benchmarks;

import dev.seldom.Seldom;
import dev.seldom.model.Clock;
import dev.seldom.model.Model;
import dev.seldom.model.Variable;
import dev.seldom.run.Query;
import dev.seldom.run.Result;
import dev.seldom.run.Settings;
import dev.seldom.run.Study;
import dev.seldom.run.Table;
import dev.seldom.sim.ChangeOfMeasure;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Tables 3 to 5 of Mikeev, Sandmann and Wolf (2011): the relative error and the mean number of
 * states of guided truncation, for their guides and thresholds, beside the published figures.
 * Arguments, if any, pick tables by number.
 */
public final class TruncationTables {
  private static final String[] THRESHOLDS = {"1e-20", "1e-15", "1e-10"};
  private static final List<String> CLOCKS = List.of("a.arrival", "a.service", "b.service");

  /** The length of the second queue from which the first server is slow. */
  private static final int SLOW_FROM = 80;

  /**
   * A line for each guide: table; model; parameter; the guide's three rates, then the three while
   * the first server is slow; the published error and states at each threshold.
   */
  private static final String PUBLISHED =
      """
      3; population; L=12; 0.04 0.48 0.48; 3.461e-8 89 4.881e-3 88 1 54
      3; population; L=12; 0.48 0.48 0.04; 3.408e-14 58 1.339e-9 46 3.397e-5 34
      3; population; L=12; 0.6222 0.3333 0.0444; 2.012e-11 47 4.589e-8 38 8.166e-5 30
      3; population; L=12; 0.4 0.3 0.3; 0 89 0 89 6.338e-9 89
      3; population; L=12; 0.6 0.2 0.2; 0 77 6.817e-15 60 3.632e-8 42
      3; population; L=12; 0.8 0.1 0.1; 7.892e-8 39 3.171e-5 33 1.082e-2 25
      3; population; L=25; 0.04 0.48 0.48; 1 184 1 103 1 54
      3; population; L=25; 0.48 0.48 0.04; 1.288e-9 235 1.257e-5 185 1.817e-3 132
      3; population; L=25; 0.6222 0.3333 0.0444; 3.777e-9 192 4.186e-6 155 2.488e-3 116
      3; population; L=25; 0.4 0.3 0.3; 7.034e-15 343 1.403e-9 342 1.552e-4 337
      3; population; L=25; 0.6 0.2 0.2; 7.034e-15 337 1.374e-9 269 4.987e-4 180
      3; population; L=25; 0.8 0.1 0.1; 1.361e-4 155 3.519e-2 121 3.241e-1 75
      3; population; L=50; 0.04 0.48 0.48; 1 184 1 103 1 54
      3; population; L=50; 0.48 0.48 0.04; 5.349e-4 757 6.756e-2 591 4.220e-1 398
      3; population; L=50; 0.6222 0.3333 0.0444; 4.104e-6 650 1.149e-3 525 9.555e-2 383
      3; population; L=50; 0.4 0.3 0.3; 2.746e-8 1259 5.277e-4 1233 1.902e-1 1177
      3; population; L=50; 0.6 0.2 0.2; 1.245e-7 1145 7.538e-3 877 2.628e-1 524
      3; population; L=50; 0.8 0.1 0.1; 2.225e-1 444 3.960e-1 309 6.209e-1 178
      4; second-queue; B=100; 0.1 0.7 0.2; 1 348 1 198 1 93
      4; second-queue; B=100; 0.2 0.7 0.1; 1.1419e-15 1769 1.2178e-10 1022 8.9310e-6 456
      4; second-queue; B=100; 0.4 0.4 0.2; 2.8028e-5 8008 2.8139e-3 4561 1.3226e-1 1974
      4; second-queue; B=100; 0.3 0.6 0.1; 4.0291e-3 1198 5.3733e-2 707 4.0188e-1 325
      5; slowdown; slow=0.3; 0.1 0.7 0.2 0.1 0.3 0.2; 1 348 1 198 1 93
      5; slowdown; slow=0.3; 0.2 0.7 0.1 0.2 0.3 0.1; 1.8764e-15 2534 1.0977e-10 1444 7.9622e-6 631
      5; slowdown; slow=0.3; 0.4 0.4 0.2 0.4 0.3 0.2; 3.9418e-5 13730 3.8105e-3 7009 1.6369e-1 2699
      5; slowdown; slow=0.3; 0.3 0.6 0.1 0.3 0.3 0.1; 4.1024e-3 1886 5.4456e-2 1089 4.0330e-1 497
      5; slowdown; slow=0.15; 0.1 0.7 0.2 0.1 0.15 0.2; 1 344 1 197 1 93
      5; slowdown; slow=0.15; 0.2 0.7 0.1 0.177263 0.177263 0.095474; \
      2.7777e-15 5164 2.6431e-10 3464 4.9194e-5 1851
      5; slowdown; slow=0.15; 0.4 0.4 0.2 0.4 0.15 0.2; \
      3.1021e-3 30590 1.2373e-1 20777 9.0224e-1 11450
      5; slowdown; slow=0.15; 0.3 0.6 0.1 0.3 0.15 0.1; \
      1.1562e-2 10364 1.2141e-1 6590 6.2285e-1 2480
      """;

  private TruncationTables() {}

  public static void main(String[] args) {
    Seldom seldom = Seldom.create();
    System.out.println(
        "| Table | Case | Guide | Threshold | Error | Published | Mean states | Published |");
    System.out.println("|---|---|---|---|--:|--:|--:|--:|");
    for (String line : PUBLISHED.lines().toList()) {
      String[] fields = line.split("; ", -1);
      if (args.length == 0 || List.of(args).contains(fields[0])) {
        print(seldom, fields);
      }
    }
  }

  private static void print(Seldom seldom, String[] fields) {
    String[] parameter = fields[2].split("=", 2);
    Path file = Path.of("examples/models/tandem2-" + fields[1] + ".yaml");
    Study study = seldom.read(file, Map.of(parameter[0], parameter[1]));
    Query query = study.queries().get(0).withMeasure(guide(study.model(), fields[3]));
    Settings numeric = Settings.defaults().withMethod("numeric").withPrecision(1e-12);
    double exact = seldom.answer(study, query, numeric).estimate();
    String[] published = fields[4].split(" ", -1);
    for (int i = 0; i < THRESHOLDS.length; i++) {
      List<Double> pass = lastPass(seldom.answer(study, query, guided(THRESHOLDS[i])));
      System.out.printf(
          Locale.ROOT,
          "| %s | %s | %s | %s | %.3e | %s | %.0f | %s |%n",
          fields[0],
          fields[2],
          fields[3],
          THRESHOLDS[i],
          Math.abs(pass.get(1) / exact - 1),
          published[2 * i],
          pass.get(2),
          published[2 * i + 1]);
    }
  }

  private static Settings guided(String threshold) {
    return Settings.defaults()
        .withMethod("guided")
        .withMaxTime(Duration.ofHours(1))
        .withOption("integrator", "runge-kutta")
        .withOption("threshold", threshold)
        .withOption("admission", "1");
  }

  /** Its threshold, probability, mean states and most states. */
  private static List<Double> lastPass(Result result) {
    Table passes =
        result.tables().stream().filter(t -> t.title().equals("Passes")).findFirst().orElseThrow();
    return passes.rows().get(passes.rows().size() - 1);
  }

  private static ChangeOfMeasure guide(Model model, String text) {
    double[] rates = Stream.of(text.split(" ", -1)).mapToDouble(Double::parseDouble).toArray();
    List<String> names = model.clocks().stream().map(Clock::name).toList();
    int[] clocks = CLOCKS.stream().mapToInt(names::indexOf).toArray();
    Variable second =
        model.variables().stream().filter(v -> v.name().equals("b")).findFirst().orElseThrow();
    return (state, tilts) -> {
      int first = state.get(second) >= SLOW_FROM ? rates.length - clocks.length : 0;
      for (int c = 0; c < clocks.length; c++) {
        tilts.setRate(clocks[c], rates[first + c]);
      }
    };
  }
}
