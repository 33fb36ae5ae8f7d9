package dev.seldom.report.internal;

import dev.seldom.model.Expr;
import dev.seldom.run.Findings;
import dev.seldom.run.Result;
import dev.seldom.spi.Flag;
import dev.seldom.spi.ResultWriter;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A row for each result, as RFC 4180 has it. The parameters' columns follow the fixed ones. */
final class CsvWriter implements ResultWriter {
  private static final List<String> COLUMNS =
      List.of(
          "question",
          "method",
          "status",
          "estimate",
          "lower",
          "upper",
          "interval",
          "events",
          "states",
          "seconds",
          "seed",
          "warnings");

  @Override
  public String name() {
    return "csv";
  }

  @Override
  public Optional<Flag> flag() {
    return Optional.of(new Flag("csv", "FILE", "Write the results as CSV."));
  }

  @Override
  public void write(Findings findings, Appendable out) throws IOException {
    Set<String> parameters = findings.study().parameters().keySet();
    writeRow(out, COLUMNS.stream(), parameters.stream().map(CsvWriter::heading));
    for (Result result : findings.results()) {
      Stream<String> values =
          parameters.stream()
              .map(name -> number(result.parameters().getOrDefault(name, Double.NaN)));
      writeRow(out, fixedCells(result, warnings(findings, result)), values);
    }
  }

  /** A row must not look sound where a comparison has shown that it may not be. */
  private static List<String> warnings(Findings findings, Result result) {
    List<String> warnings = new ArrayList<>(result.warnings());
    Optional.ofNullable(findings.comparisons().get(result.question()))
        .map(comparison -> comparison.disagreeingWith(result))
        .filter(others -> !others.isEmpty())
        .ifPresent(others -> warnings.add("It disagrees with " + String.join(", ", others) + "."));
    return warnings;
  }

  private static Stream<String> fixedCells(Result result, List<String> warnings) {
    return Stream.of(
        text(result.question()),
        text(result.method()),
        Format.word(result.status()),
        number(result.estimate()),
        number(result.lower()),
        number(result.upper()),
        Format.word(result.interval()),
        Long.toString(result.events()),
        result.states().isPresent() ? Long.toString(result.states().getAsLong()) : "",
        number(result.seconds()),
        Long.toString(result.seed()),
        text(String.join(" | ", warnings)));
  }

  private static void writeRow(Appendable out, Stream<String> fixed, Stream<String> more)
      throws IOException {
    out.append(Stream.concat(fixed, more).collect(Collectors.joining(","))).append("\r\n");
  }

  private static String heading(String parameter) {
    return text(COLUMNS.contains(parameter) ? "parameter " + parameter : parameter);
  }

  private static String number(double value) {
    return Double.isFinite(value) ? Expr.of(value).toString() : "";
  }

  /**
   * An apostrophe keeps a spreadsheet from running text as a formula. One that splits cells at
   * semicolons or tabs would see a new cell there, so those places are guarded too.
   */
  private static String text(String text) {
    String inert = text.replaceAll("(^|[;\t\r\n])(?=[ \"]*[=+@-])", "$1'");
    return inert.matches("[^\",;\t\r\n]*") ? inert : '"' + inert.replace("\"", "\"\"") + '"';
  }
}
