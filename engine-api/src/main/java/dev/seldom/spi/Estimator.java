package dev.seldom.spi;

import java.util.List;
import java.util.Optional;

/** A method that answers questions: a {@link Sampler} or a {@link Solver}. */
public sealed interface Estimator extends Extension permits Sampler, Solver {

  /** What it does, in one line. */
  String summary();

  /**
   * The options that it reads. Each has a default. Under {@code auto} an option goes to every
   * method that has its name, so share a name only with options that mean the same.
   */
  default List<Option<?>> options() {
    return List.of();
  }

  /** Why it cannot answer this task, or empty if it can. Quick: it simulates nothing. */
  Optional<String> declines(Task task);
}
