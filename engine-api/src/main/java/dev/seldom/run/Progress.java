package dev.seldom.run;

/** A glimpse of a run under way. The engine implements it, and may add methods. */
public interface Progress {

  /** The question's name. */
  String question();

  /** The method at work. */
  String method();

  /** What it is doing, in a few words. */
  String phase();

  /** The events simulated so far. */
  long events();

  /** The states that a numeric method holds, or 0. */
  long states();

  double seconds();

  /** The estimate so far; NaN if there is none. */
  double estimate();

  /** The interval's half-width over the estimate so far; NaN if there is none. */
  double precision();

  /**
   * The {@link #precision} that the run aims at; NaN while that depends on a method yet to start.
   */
  default double targetPrecision() {
    return Double.NaN;
  }

  /**
   * About how much longer sampling needs for the target precision, whatever the time limit. It
   * leaves out the audit. NaN unless a sample has an estimate.
   */
  default double secondsNeeded() {
    return Double.NaN;
  }

  /** {@link #secondsNeeded}, or the time until the limit if that is less or the need is unknown. */
  default double secondsLeft() {
    return Double.NaN;
  }
}
