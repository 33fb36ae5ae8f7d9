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

  /** When {@code auto} starts it, unless the user has set one of its options. Since version 2. */
  default Entry entry(Task task) {
    return Entry.FIRST_ROUND;
  }

  /**
   * Whether it knows {@code Question.MeanAt} and {@code Question.FiniteRun}. Otherwise the engine
   * declines them in its name. Since version 2.
   */
  default boolean takesFiniteRuns() {
    return false;
  }

  /** Why it cannot answer this task, or empty if it can. Quick: it simulates nothing. */
  Optional<String> declines(Task task);

  /** When a method enters the race. The later it does, the less it costs where it cannot win. */
  enum Entry {
    FIRST_ROUND,
    /** Once those of the first round prove slow, with half their allowance. */
    RESERVE,
    /** After some seconds without a leader, with an eighth of it. */
    LAST_RESORT
  }
}
