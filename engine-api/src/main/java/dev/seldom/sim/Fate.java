package dev.seldom.sim;

/** How a run stands with its question. A run for a long-run question stays open for ever. */
public enum Fate {
  /** Not decided yet. */
  OPEN,
  /** The target was reached. */
  HIT,
  /** The run ended without it: at the stop condition, at the horizon, or at a standstill. */
  MISSED
}
