package dev.seldom.run;

/** What the limits around an estimate mean. */
public enum Interval {
  /** They hold the answer with the asked confidence. */
  CONFIDENCE,
  /** They are guaranteed to hold the answer, rounding aside. */
  BOUNDS,
  /** They come from a numeric estimate of the error. */
  APPROXIMATE
}
