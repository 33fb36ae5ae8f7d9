package dev.seldom.benchmarks;

import dev.seldom.Seldom;
import dev.seldom.run.Result;
import dev.seldom.run.Settings;
import dev.seldom.run.Study;
import dev.seldom.spi.Sampler;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The relative error of {@code cross-entropy} beside the best in each table of Kaynar and Ridder
 * (2009) and beside each level of de Boer (2004), at their final sample sizes. Some rows are then
 * repeated with one of the papers' own schemes, beside that scheme's published error.
 *
 * <p>Arguments, both optional: a pattern for the rows' names, and a divisor of the sample sizes.
 * With a divisor the error is scaled to the full size, which a heavy tail can flatter.
 */
public final class CrossEntropyTables {
  private static final int MILLION = 1_000_000;
  private static final String TANDEM = "tandem2-uniform-hyper";

  /** A model, its exact answer, the paper's sample size and relative error, and our options. */
  private record TableRow(
      String name,
      String model,
      Map<String, String> parameters,
      double exact,
      int replications,
      double published,
      String options) {
    TableRow withScheme(String scheme, double itsError, String itsOptions) {
      return new TableRow(
          name + ", " + scheme,
          model,
          parameters,
          exact,
          replications,
          itsError,
          itsOptions + " learnings=1");
    }
  }

  private static final List<TableRow> ROWS =
      List.of(
          new TableRow(
              "Table 1", "reliability-all-failed", Map.of(), 1.0568301e-24, MILLION, 0.0449, ""),
          new TableRow(
              "Table 2", "reliability-unbalanced", Map.of(), 3.8924287e-28, MILLION, 0.0048, ""),
          new TableRow(
              "Table 4", "reliability-priority", Map.of(), 4.4889700e-18, MILLION, 0.0965, ""),
          new TableRow(
              "Table 5",
              "jackson5",
              Map.of(),
              7.6845238e-55,
              100_000,
              0.0096,
              "effort=20 learnings=2"),
          new TableRow(
              "Table 6",
              "jackson5",
              Map.of("L", "20", "mu3", "50"),
              7.7915285e-16,
              MILLION,
              0.0049,
              ""),
          new TableRow(
              "Table 7", "jackson3-feedback", Map.of(), 6.6099360e-13, MILLION, 0.0028, ""),
          new TableRow(
              "Table 8", "jackson4-feedforward", Map.of(), 1.6972683e-06, MILLION, 0.0011, ""),
          level(20, 3.9669413e-06, 0.0043),
          level(40, 2.0470012e-12, 0.0065),
          level(80, 2.6640077e-25, 0.0069),
          // No exact value is known here, so this is the paper's estimate.
          level(160, 2.230e-51, 0.0074));

  /** Those of Tables 2, 5, 6 and 8 are left out, as they take long to run. */
  private static final List<TableRow> PAPERS_SCHEMES =
      List.of(
          row("Table 1")
              .withScheme(
                  "Patch-D",
                  0.0449,
                  "scheme=state iterations=10 paths=40000 smoothing=0.15 patch-size=2 first-patch=4"),
          row("Table 4")
              .withScheme(
                  "Patch-D",
                  0.1139,
                  "scheme=state iterations=7 paths=1500 smoothing=0.15 patch-size=2"),
          row("Table 7")
              .withScheme(
                  "CE-F",
                  0.0028,
                  "scheme=face patching=false iterations=7 paths=5000 smoothing=0.15"),
          row("Level 20").withScheme("layers", 0.0043, "scheme=layers iterations=6 paths=10000"),
          row("Level 40").withScheme("layers", 0.0065, "scheme=layers iterations=6 paths=10000"));

  private CrossEntropyTables() {}

  private static TableRow row(String name) {
    return ROWS.stream().filter(row -> row.name().equals(name)).findFirst().orElseThrow();
  }

  private static TableRow level(int level, double exact, double published) {
    Map<String, String> parameters = Map.of("L", Integer.toString(level));
    return new TableRow(
        "Level " + level, TANDEM, parameters, exact, 10_000, published, "effort=40 learnings=2");
  }

  public static void main(String[] args) {
    String pattern = args.length > 0 ? args[0] : ".*";
    int divisor = args.length > 1 ? Integer.parseInt(args[1]) : 1;
    Sampler crossEntropy =
        Seldom.create().extensions(Sampler.class).stream()
            .filter(sampler -> sampler.name().equals("cross-entropy"))
            .findFirst()
            .orElseThrow();
    System.out.println(
        "| Case | Model | Options | Measure | Learning, events | Replications | Sample, events"
            + " | Estimate | Reference | Relative error | Published |");
    System.out.println("|---|---|---|---|---|---|---|---|---|---|---|");
    for (TableRow row : Stream.concat(ROWS.stream(), PAPERS_SCHEMES.stream()).toList()) {
      if (row.name().matches(pattern)) {
        FixedSample method = new FixedSample(crossEntropy, row.replications() / divisor);
        print(row, divisor, method, answer(row, method));
      }
    }
  }

  private static Result answer(TableRow row, FixedSample method) {
    Seldom seldom = Seldom.builder().plugin(registry -> registry.add(method)).build();
    Settings settings =
        Settings.defaults()
            .withMethod(FixedSample.NAME)
            .withSeed(1)
            .withMaxTime(Duration.ofHours(1));
    for (String option : row.options().split(" ", -1)) {
      int sign = option.indexOf('=');
      settings =
          sign < 0
              ? settings
              : settings.withOption(option.substring(0, sign), option.substring(sign + 1));
    }
    Study study = seldom.read(Path.of("examples/models", row.model() + ".yaml"), row.parameters());
    return seldom.answer(study, study.queries().get(0), settings);
  }

  private static void print(TableRow row, int divisor, FixedSample method, Result result) {
    System.out.printf(
        Locale.ROOT,
        "| %s | `%s` | %s | %s | %.1e | %,d | %.1e | %.4e | %.4e | %.4f | %.4f |%n",
        row.name(),
        row.model(),
        row.options().isEmpty() ? "none" : "`" + row.options() + "`",
        method.wasSolved() ? "solved" : "learned",
        (double) (result.events() - method.sampledEvents()),
        row.replications() / divisor,
        (double) method.sampledEvents(),
        result.estimate(),
        row.exact(),
        (result.upper() / result.estimate() - 1) / Math.sqrt(divisor),
        row.published());
  }
}
