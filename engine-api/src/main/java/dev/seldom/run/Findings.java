package dev.seldom.run;

import java.util.List;
import java.util.Optional;

/** A study and its results, to be written out. Immutable. */
public final class Findings {
  private final Study study;
  private final List<Result> results;
  private final Optional<String> swept;

  private Findings(Study study, List<Result> results, Optional<String> swept) {
    this.study = study;
    this.results = List.copyOf(results);
    this.swept = swept;
  }

  public static Findings of(Study study, List<Result> results) {
    return new Findings(study, results, Optional.empty());
  }

  /** Declares a sweep over this parameter, whose values are in {@link Result#parameters}. */
  public Findings sweeping(String parameter) {
    return new Findings(study, results, Optional.of(parameter));
  }

  /** The study; in a sweep, at its first point. */
  public Study study() {
    return study;
  }

  /** The results in the order they were found. */
  public List<Result> results() {
    return results;
  }

  /** The parameter that was swept, if any. */
  public Optional<String> swept() {
    return swept;
  }
}
