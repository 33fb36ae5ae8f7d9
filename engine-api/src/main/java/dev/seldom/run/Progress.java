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
}
