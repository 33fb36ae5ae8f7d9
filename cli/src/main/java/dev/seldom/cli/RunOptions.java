package dev.seldom.cli;

import dev.seldom.Seldom;
import dev.seldom.cli.internal.output.Console;
import dev.seldom.cli.internal.output.ProgressLine;
import dev.seldom.model.InputException;
import dev.seldom.run.Settings;
import dev.seldom.spi.BatchRunner;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that {@code run} and {@code size} share. */
final class RunOptions implements ExtensionFlags.Owner {
  @Option(
      names = "--method",
      paramLabel = "NAME",
      description = "One of those that 'seldom methods' lists. Default: auto.")
  String method = Settings.AUTO;

  @Mixin SettingsOptions given = new SettingsOptions();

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

  final OutputFiles files = new OutputFiles();
  private final ExtensionFlags<BatchRunner, String> runners =
      new ExtensionFlags<>(BatchRunner.class, BatchRunner::flag, String.class);

  @Override
  public Stream<ExtensionFlags<?, ?>> extensionFlags() {
    return Stream.of(files.flags, runners);
  }

  Settings settings(Console console) {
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

  void checkFiles(Path model) throws IOException {
    files.check(Stream.concat(Stream.of(model), Stream.ofNullable(checkpoint)).toList());
  }

  /** Builds the engine, and serves its meters until {@link #stop}. */
  Seldom start(ProgressLine progress, Console console) {
    Seldom seldom = monitoring.attachTo(progress.attachTo(engine.builder())).build();
    monitoring.start(seldom, console);
    return seldom;
  }

  void stop() throws IOException {
    monitoring.stop();
  }
}
