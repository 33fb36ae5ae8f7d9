package dev.seldom.run;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A study and its results, to be written out. Immutable. */
public final class Findings {
  private final Study study;
  private final List<Result> results;
  private final Map<String, Comparison> comparisons;
  private final Optional<String> swept;
  private final Optional<Settings> settings;
  private final List<String> command;

  private Findings(
      Study study,
      List<Result> results,
      Map<String, Comparison> comparisons,
      Optional<String> swept,
      Optional<Settings> settings,
      List<String> command) {
    this.study = study;
    this.results = List.copyOf(results);
    this.comparisons = Collections.unmodifiableMap(new LinkedHashMap<>(comparisons));
    this.swept = swept;
    this.settings = settings;
    this.command = List.copyOf(command);
  }

  public static Findings of(Study study, List<Result> results) {
    return new Findings(study, results, Map.of(), Optional.empty(), Optional.empty(), List.of());
  }

  /** The results of these comparisons, which are given by the names of their questions. */
  public static Findings comparing(Study study, Map<String, Comparison> comparisons) {
    List<Result> results =
        comparisons.values().stream().flatMap(each -> each.results().stream()).toList();
    return new Findings(study, results, comparisons, Optional.empty(), Optional.empty(), List.of());
  }

  /** Declares a sweep over this parameter, whose values are in {@link Result#parameters}. */
  public Findings sweeping(String parameter) {
    return new Findings(study, results, comparisons, Optional.of(parameter), settings, command);
  }

  /** Records the settings that the results were found with. */
  public Findings withSettings(Settings used) {
    return new Findings(study, results, comparisons, swept, Optional.of(used), command);
  }

  /** Records the command that gave the results: the program's name, and then each argument. */
  public Findings withCommand(List<String> words) {
    return new Findings(study, results, comparisons, swept, settings, words);
  }

  /** The study; in a sweep, at its first point. */
  public Study study() {
    return study;
  }

  /** The results in the order they were found. */
  public List<Result> results() {
    return results;
  }

  /** By the names of their questions; empty unless methods were compared. */
  public Map<String, Comparison> comparisons() {
    return comparisons;
  }

  /** The parameter that was swept, if any. */
  public Optional<String> swept() {
    return swept;
  }

  /** The settings, if they were recorded. */
  public Optional<Settings> settings() {
    return settings;
  }

  /** The words of the command; empty unless it was recorded. */
  public List<String> command() {
    return command;
  }
}
