package dev.seldom.cli;

import dev.seldom.Seldom;
import dev.seldom.cli.internal.output.Console;
import dev.seldom.cli.internal.output.JsonOutput;
import dev.seldom.cli.internal.output.ProgressLine;
import dev.seldom.model.InputException;
import dev.seldom.run.Findings;
import dev.seldom.run.Settings;
import dev.seldom.spi.BatchRunner;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code seldom run}. */
@Command(
    name = "run",
    description = "Answer a model's questions.",
    sortOptions = false,
    abbreviateSynopsis = true)
final class RunCommand implements Callable<Integer>, ExtensionFlags.Owner {
  @Mixin ModelOptions model = new ModelOptions();

  @Option(
      names = "--method",
      paramLabel = "NAME",
      description = "One of those that 'seldom methods' lists. Default: auto.")
  String method = Settings.AUTO;

  @Mixin SettingsOptions given = new SettingsOptions();

  @Option(
      names = "--sweep",
      paramLabel = "NAME=VALUES",
      description = "Answer for each value of a parameter: L=10:50:10 or L=1,2,5.")
  List<String> sweeps = new ArrayList<>();

  @Option(names = "--json", description = "Print JSON instead of text.")
  boolean json;

  @Option(names = "--details", description = "Also print what the method measured and learned.")
  boolean details;

  @Option(
      names = "--explain",
      description = "Also say which ways carry each answer, and show a typical path to its target.")
  boolean explain;

  @Mixin Monitoring monitoring = new Monitoring();

  @Option(
      names = "--checkpoint",
      paramLabel = "FILE",
      description = "Save the run as it goes, and resume it if the file exists.")
  @Nullable Path checkpoint;

  @Mixin EngineOptions engine = new EngineOptions();

  private final OutputFiles files = new OutputFiles();
  private final ExtensionFlags<BatchRunner, String> runners =
      new ExtensionFlags<>(BatchRunner.class, BatchRunner::flag, String.class);
  private final Console console;

  RunCommand(Console console) {
    this.console = console;
  }

  @Override
  public Stream<ExtensionFlags<?, ?>> extensionFlags() {
    return Stream.of(files.flags, runners);
  }

  @Override
  public Integer call() throws IOException {
    Settings settings = settings();
    Optional<Sweep> sweep = sweep();
    files.check(Stream.concat(Stream.of(model.file), settings.checkpoint().stream()).toList());
    ProgressLine progress = new ProgressLine(console);
    Seldom seldom = monitoring.attachTo(progress.attachTo(engine.builder())).build();
    monitoring.start(seldom, console);
    try {
      Optional<ResultText> text =
          json ? Optional.empty() : Optional.of(new ResultText(console, details));
      AnswerSeries series = new AnswerSeries(seldom, model, settings, progress, text);
      Findings findings = series.answer(sweep);
      series.refusals().forEach(console::fail);
      if (!findings.results().isEmpty()) {
        if (json) {
          new JsonOutput(console.out(), details).run(findings);
        }
        files.write(seldom, findings.withSettings(settings));
      }
      return series.exitStatus();
    } finally {
      monitoring.stop();
    }
  }

  private Settings settings() {
    Settings settings =
        given
            .applyTo(Settings.defaults())
            .withMethod(method)
            .withExplanation(explain)
            .withCancellation(console.interrupted());
    Map<String, String> chosen = runners.given();
    if (chosen.size() > 1) {
      throw new InputException(
          "the batches cannot go to " + String.join(" and ", chosen.keySet()), "Choose one");
    }
    for (Map.Entry<String, String> runner : chosen.entrySet()) {
      settings = settings.withRunner(runner.getKey(), runner.getValue());
    }
    // A checkpoint may have a seed already, so the engine is left to draw one.
    return checkpoint == null ? settings.seeded() : settings.withCheckpoint(checkpoint);
  }

  private Optional<Sweep> sweep() {
    if (sweeps.size() > 1) {
      throw new InputException(
          "--sweep is given twice", "Sweep one parameter, and --set the others");
    }
    return sweeps.stream().findFirst().map(Sweep::parse);
  }
}
