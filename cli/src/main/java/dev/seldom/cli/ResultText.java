package dev.seldom.cli;

import dev.seldom.cli.internal.output.Columns;
import dev.seldom.cli.internal.output.Console;
import dev.seldom.cli.internal.output.Numbers;
import dev.seldom.cli.internal.output.Words;
import dev.seldom.run.Result;
import dev.seldom.run.Settings;
import dev.seldom.run.Study;
import dev.seldom.run.Table;
import dev.seldom.toolkit.internal.text.Decimals;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;

/** Prints results as they come: a paragraph for each, or in a sweep a row. */
final class ResultText implements BiConsumer<Study, Result> {
  private static final int[] SWEEP_WIDTHS = {6, 10, 25, 32, 13, 10, 0};

  private final Console console;
  private final boolean details;
  private final Optional<Sweep> sweep;
  private boolean begun;

  ResultText(Console console, boolean details, Optional<Sweep> sweep) {
    this.console = console;
    this.details = details;
    this.sweep = sweep;
  }

  @Override
  public void accept(Study study, Result result) {
    if (!begun) {
      printHeading(study, result.seed());
      begun = true;
    }
    sweep.ifPresentOrElse(s -> printRow(s.parameter(), result), () -> printParagraph(result));
    if (details) {
      printDetails(result);
    }
  }

  private void printHeading(Study study, long seed) {
    Map<String, Double> parameters = sweep.isPresent() ? Map.of() : study.parameters();
    console.print(Words.title(study.model().name(), parameters) + ", seed " + seed);
    if (sweep.isPresent()) {
      console.print("");
      printCells(
          sweep.get().parameter(), "question", "estimate", "limits", "method", "status", "time");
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
    result.choice().ifPresent(reason -> facts.add(Settings.AUTO, reason));
    result.warnings().forEach(warning -> facts.add("warning", warning));
    facts.print(console, "  ");
  }

  private void printRow(String parameter, Result result) {
    printCells(
        Decimals.plain(result.parameters().getOrDefault(parameter, Double.NaN), 10),
        result.question(),
        Numbers.estimate(result) + " " + Numbers.margin(result),
        Numbers.limits(result),
        result.method(),
        Words.of(result.status()),
        Numbers.seconds(result.seconds()));
    result.warnings().forEach(warning -> console.print("  warning: " + warning));
  }

  private void printCells(String... cells) {
    console.print(Columns.line(List.of(cells), SWEEP_WIDTHS));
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
