package dev.seldom.report.internal;

import dev.seldom.run.Findings;
import dev.seldom.run.Result;
import dev.seldom.run.Settings;
import dev.seldom.toolkit.internal.text.Wording;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.LongStream;

/** What it takes to repeat the results: the parameters, settings, seed, version and command. */
final class Provenance {
  private static final Pattern NEEDS_NO_QUOTES = Pattern.compile("[\\w@%+=:,./-]+");

  private Provenance() {}

  static void write(Markup page, Findings findings, String version) {
    page.open("dl", "class", "provenance");
    entry(page, "Parameters", parameters(findings));
    entry(page, "Settings", settings(findings));
    entry(page, "Version", List.of("Seldom " + version));
    if (!findings.command().isEmpty()) {
      String line =
          findings.command().stream().map(Provenance::quoted).collect(Collectors.joining(" "));
      page.element("dt", "Command").open("dd").code(line).close();
    }
    page.close();
  }

  private static void entry(Markup page, String name, List<String> parts) {
    if (!parts.isEmpty()) {
      page.element("dt", name).element("dd", String.join(", ", parts));
    }
  }

  private static List<String> parameters(Findings findings) {
    List<String> parts = new ArrayList<>();
    findings
        .study()
        .parameters()
        .forEach(
            (name, value) ->
                parts.add(
                    name
                        + (findings.swept().equals(Optional.of(name))
                            ? " varies"
                            : " = " + Format.exact(value))));
    return parts;
  }

  /** Without recorded settings, the results still know their confidence and seed. */
  private static List<String> settings(Findings findings) {
    List<String> parts = new ArrayList<>();
    Optional<Settings> settings = findings.settings();
    if (settings.isPresent()) {
      parts.add(
          findings.comparisons().isEmpty()
              ? "method " + settings.get().method()
              : "every method that applies");
      addChoices(parts, settings.get());
    } else {
      findings.results().stream()
          .map(Result::confidence)
          .distinct()
          .forEach(level -> parts.add("confidence " + Format.percent(level)));
    }
    OptionalLong given = settings.map(Settings::seed).orElse(OptionalLong.empty());
    LongStream used =
        given.isPresent() ? given.stream() : findings.results().stream().mapToLong(Result::seed);
    List<String> seeds = used.distinct().mapToObj(Long::toString).toList();
    if (!seeds.isEmpty()) {
      parts.add((seeds.size() == 1 ? "seed " : "seeds ") + Wording.list(seeds));
    }
    return parts;
  }

  private static void addChoices(List<String> parts, Settings settings) {
    settings.options().forEach((name, value) -> parts.add("option " + name + "=" + value));
    parts.add(
        settings.precision().isPresent()
            ? "precision " + Format.percent(settings.precision().getAsDouble())
            : "the method's own precision");
    parts.add("confidence " + Format.percent(settings.confidence()));
    double seconds =
        (double) settings.maxTime().toSeconds() + settings.maxTime().toNanosPart() / 1e9;
    parts.add("at most " + Format.exact(seconds) + " s for an answer");
    parts.add(settings.threads() + (settings.threads() == 1 ? " thread" : " threads"));
    if (!settings.runner().equals(Settings.THREAD_RUNNER)) {
      parts.add("batches on " + settings.runner());
    }
    settings.checkpoint().ifPresent(file -> parts.add("checkpoint " + file));
  }

  /** As a POSIX shell would take it. */
  private static String quoted(String word) {
    return NEEDS_NO_QUOTES.matcher(word).matches() ? word : "'" + word.replace("'", "'\\''") + "'";
  }
}
