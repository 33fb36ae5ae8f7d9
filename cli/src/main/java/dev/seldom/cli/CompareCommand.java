package dev.seldom.cli;

import dev.seldom.Seldom;
import dev.seldom.cli.internal.output.Columns;
import dev.seldom.cli.internal.output.Console;
import dev.seldom.cli.internal.output.ExitStatus;
import dev.seldom.cli.internal.output.JsonOutput;
import dev.seldom.cli.internal.output.Numbers;
import dev.seldom.cli.internal.output.ProgressLine;
import dev.seldom.cli.internal.output.Words;
import dev.seldom.model.InputException;
import dev.seldom.run.Assessment;
import dev.seldom.run.Comparison;
import dev.seldom.run.Findings;
import dev.seldom.run.Query;
import dev.seldom.run.Result;
import dev.seldom.run.Settings;
import dev.seldom.run.Study;
import dev.seldom.toolkit.internal.text.Decimals;
import java.io.IOException;
import java.time.Duration;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code seldom compare}. */
@Command(
    name = "compare",
    description = "Answer by every method that applies, side by side.",
    sortOptions = false,
    abbreviateSynopsis = true)
final class CompareCommand implements Callable<Integer>, ExtensionFlags.Owner {
  /** Less than for a run, since plain simulation of a rare event uses all the time it gets. */
  private static final Duration TIME_FOR_EACH = Duration.ofSeconds(10);

  @Mixin ModelOptions model = new ModelOptions();
  @Mixin SettingsOptions given = new SettingsOptions();

  @Option(names = "--json", description = "Print JSON instead of text.")
  boolean json;

  @Mixin EngineOptions engine = new EngineOptions();

  private final OutputFiles files = new OutputFiles();
  private final Console console;

  CompareCommand(Console console) {
    this.console = console;
  }

  @Override
  public Stream<ExtensionFlags<?, ?>> extensionFlags() {
    return Stream.of(files.flags);
  }

  @Override
  public Integer call() throws IOException {
    Settings defaults =
        Settings.defaults().withMaxTime(TIME_FOR_EACH).withCancellation(console.interrupted());
    Settings settings = given.applyTo(defaults).seeded();
    long seed = settings.seed().orElseThrow();
    files.check(List.of(model.file));
    ProgressLine progress = new ProgressLine(console);
    Seldom seldom = progress.attachTo(engine.builder()).build();
    Study study = model.read(seldom);
    Map<String, Comparison> comparisons = new LinkedHashMap<>();
    for (Query query : model.toAnswer(study)) {
      Comparison comparison = progress.during(() -> seldom.compare(study, query, settings));
      if (!json) {
        if (comparisons.isEmpty()) {
          console.print(Words.title(study.model().name(), study.parameters()) + ", seed " + seed);
        }
        print(query.name(), comparison);
      }
      comparisons.put(query.name(), comparison);
      if (settings.isCancelled()) {
        break;
      }
    }
    if (json) {
      new JsonOutput(console.out(), false).compare(study, seed, comparisons);
    }
    Findings findings = Findings.comparing(study, comparisons).withSettings(settings);
    files.write(seldom, findings);
    return settings.isCancelled()
        ? ExitStatus.NOT_CONVERGED
        : status(comparisons.values(), findings.results());
  }

  private int status(Collection<Comparison> comparisons, List<Result> results) {
    if (comparisons.stream().anyMatch(each -> each.results().isEmpty())) {
      throw new InputException("no method can answer a question", "See the reason that each gives")
          .at(model.file.toString());
    }
    boolean agreed = comparisons.stream().allMatch(each -> each.disagreements().isEmpty());
    return agreed ? ExitStatus.of(results) : ExitStatus.NOT_CONVERGED;
  }

  private void print(String question, Comparison comparison) {
    Columns table =
        new Columns().add("method", "estimate", "limits", "status", "work", "time", "gain");
    Columns remarks = new Columns();
    for (Result result : comparison.results()) {
      Double gain = result.figures().get(Result.GAIN);
      table.add(
          result.method(),
          Numbers.estimate(result) + " " + Numbers.margin(result),
          Numbers.limits(result),
          Words.of(result.status()),
          Numbers.work(result),
          Numbers.seconds(result.seconds()),
          gain == null ? "" : Decimals.rounded(gain, 2));
      result.warnings().forEach(warning -> remarks.add(result.method(), "warning: " + warning));
    }
    for (Assessment each : comparison.declined()) {
      remarks.add(each.method(), "declined: " + each.refusal().orElse(""));
    }
    console.print("");
    console.print(question);
    table.print(console, "  ");
    console.print("");
    remarks.print(console, "  ");
    comparison.disagreements().forEach(sentence -> console.print("  DISAGREEMENT: " + sentence));
    if (comparison.disagreements().isEmpty() && comparison.results().size() > 1) {
      console.print("  No two methods disagree.");
    }
  }
}
