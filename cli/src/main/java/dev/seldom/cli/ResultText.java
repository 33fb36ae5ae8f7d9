package dev.seldom.cli;

import dev.seldom.cli.internal.output.Columns;
import dev.seldom.cli.internal.output.Console;
import dev.seldom.cli.internal.output.Numbers;
import dev.seldom.cli.internal.output.Words;
import dev.seldom.run.Query;
import dev.seldom.run.Result;
import dev.seldom.run.Settings;
import dev.seldom.run.Study;
import dev.seldom.run.Table;
import dev.seldom.run.Way;
import dev.seldom.toolkit.internal.text.Decimals;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Prints results as they come: a paragraph for each, or a row in a sweep or among many. */
final class ResultText {
  private static final int MOST_PARAGRAPHS = 4;
  private static final int LONGEST_NAME = 48;

  /** More would not fit the columns. */
  private static final int DIGITS_IN_A_ROW = 8;

  private static final List<String> HEADINGS =
      List.of("question", "estimate", "limits", "method", "status", "time");

  private final Console console;
  private final boolean details;
  private final Set<String> warnedOf = new HashSet<>();
  private Optional<String> swept = Optional.empty();

  /** Of the table's columns; none for paragraphs. */
  private int[] widths = {};

  ResultText(Console console, boolean details) {
    this.console = console;
    this.details = details;
  }

  /** Prints the heading, once the first result is there. */
  void begin(Study study, List<Query> queries, Optional<Sweep> sweep, long seed) {
    swept = sweep.map(Sweep::parameter);
    Map<String, Double> parameters = sweep.isPresent() ? Map.of() : study.parameters();
    console.print(Words.title(study.model().name(), parameters) + ", seed " + seed);
    if (sweep.isPresent() || (queries.size() > MOST_PARAGRAPHS && !details)) {
      int names = queries.stream().mapToInt(query -> query.name().length()).max().orElse(0);
      IntStream own = IntStream.of(Math.max(10, Math.min(LONGEST_NAME, names)), 25, 32, 14, 10, 0);
      widths =
          IntStream.concat(swept.stream().mapToInt(name -> Math.max(6, name.length())), own)
              .toArray();
      console.print("");
      printCells(swept, HEADINGS);
    }
  }

  void print(Study study, Result result) {
    if (widths.length == 0) {
      printParagraph(result);
    } else {
      printRow(study, result);
    }
    result.path().ifPresent(path -> new PathText(path).print(console));
    if (details) {
      printDetails(result);
    }
  }

  private void printParagraph(Result result) {
    console.print("");
    console.print(
        result.question() + " = " + Numbers.estimate(result) + " " + Numbers.margin(result));
    Columns facts =
        new Columns()
            .add("status", Words.of(result.status()))
            .add(Words.interval(result), Numbers.limits(result))
            .add("method", result.method())
            .add("cost", Numbers.work(result) + " in " + Numbers.seconds(result.seconds()));
    result.verdict().ifPresent(truth -> facts.add("verdict", Words.of(truth)));
    result.choice().ifPresent(reason -> facts.add(Settings.AUTO, reason));
    for (Way way : result.ways()) {
      facts.add(way.equals(result.ways().get(0)) ? "carried by" : "", Words.of(way));
    }
    result.warnings().forEach(warning -> facts.add("warning", warning));
    facts.print(console, "  ");
  }

  /** The model's own warnings are those of every row, and are shown once. */
  private void printRow(Study study, Result result) {
    printCells(
        swept.map(name -> Decimals.plain(result.parameters().getOrDefault(name, Double.NaN), 10)),
        List.of(
            result.question(),
            Numbers.estimate(result, DIGITS_IN_A_ROW) + " " + Numbers.margin(result),
            Numbers.limits(result, DIGITS_IN_A_ROW),
            result.method(),
            Words.of(result.status()),
            Numbers.seconds(result.seconds())));
    result.verdict().ifPresent(truth -> console.print("  verdict: " + Words.of(truth)));
    if (result.path().isPresent()) {
      result.ways().forEach(way -> console.print("  carried by " + Words.of(way)));
    }
    result.warnings().stream()
        .filter(warning -> !study.model().warnings().contains(warning) || warnedOf.add(warning))
        .forEach(warning -> console.print("  warning: " + warning));
  }

  private void printCells(Optional<String> first, List<String> rest) {
    console.print(Columns.line(Stream.concat(first.stream(), rest.stream()).toList(), widths));
  }

  private void printDetails(Result result) {
    Columns figures = new Columns();
    result.figures().forEach((name, value) -> figures.add(name, Decimals.plain(value, 4)));
    figures.print(console, "  ");
    for (Table table : result.tables()) {
      console.print("");
      console.print("  " + table.title());
      Columns rows = new Columns().add(table.columns());
      table.rows().forEach(row -> rows.add(row.stream().map(x -> Decimals.plain(x, 4)).toList()));
      rows.print(console, "    ");
    }
  }
}
