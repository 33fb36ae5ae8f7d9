package dev.seldom.cli;

import dev.seldom.run.Settings;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that {@code run} and {@code compare} share. */
final class SettingsOptions {
  @Option(
      names = "--option",
      paramLabel = "KEY=VALUE",
      description = "Set an option of a method; 'seldom methods NAME' lists them.")
  Map<String, String> options = new LinkedHashMap<>();

  @Option(
      names = "--precision",
      paramLabel = "SHARE",
      description =
          "The interval's half-width over the estimate. Default: 0.05 for simulation, and a numeric method's own.")
  @Nullable String precision;

  @Option(
      names = "--confidence",
      paramLabel = "LEVEL",
      description = "The interval's confidence. Default: 0.95.")
  @Nullable String confidence;

  @Option(
      names = "--max-time",
      paramLabel = "TIME",
      description =
          "The limit for each answer, such as 500ms, 30s, 5m or 2h. Default: 60s; in a comparison, 10s.")
  @Nullable String maxTime;

  @Option(names = "--seed", paramLabel = "N", description = "The seed. Default: a random one.")
  @Nullable Long seed;

  @Option(names = "--threads", paramLabel = "N", description = "Default: one for each core.")
  @Nullable Integer threads;

  /** The defaults with whatever was given in their place. */
  Settings applyTo(Settings defaults) {
    Settings settings = defaults;
    for (Map.Entry<String, String> option : options.entrySet()) {
      settings = settings.withOption(option.getKey(), option.getValue());
    }
    if (precision != null) {
      settings = settings.withPrecision(Quantities.share("--precision", precision));
    }
    if (confidence != null) {
      settings = settings.withConfidence(Quantities.share("--confidence", confidence));
    }
    if (maxTime != null) {
      settings = settings.withMaxTime(Quantities.duration("--max-time", maxTime));
    }
    if (seed != null) {
      settings = settings.withSeed(seed);
    }
    return threads == null ? settings : settings.withThreads(threads);
  }
}
