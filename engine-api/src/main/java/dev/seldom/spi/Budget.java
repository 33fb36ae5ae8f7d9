package dev.seldom.spi;

/** The means of a {@link Solver}. Thread-safe. */
public interface Budget {

  /** How many threads it may use. */
  int threads();

  /**
   * Records work done. A unit is about one transition visited in a sweep, a nanosecond or two, so
   * that choices between methods need not read the clock.
   */
  void spend(long work);

  /** How much more work it may do; {@link Long#MAX_VALUE} without a limit. */
  long remaining();

  /** Whether to stop now: the work or the time is used up, or the run was cancelled. Poll it. */
  boolean isSpent();

  /** Shows the solution so far to whoever is watching. */
  void report(Solution soFar);

  /** For a solver that needs a simulation first, such as to learn its guide. */
  Pilot pilot();
}
