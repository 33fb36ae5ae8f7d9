package dev.seldom.internal.windows;

/** How main runs answer a question. Saved plans hold these names. */
enum Scheme {
  /** Independent runs, each until it is decided. */
  REPLICATIONS,

  /** For a mean time that plain runs get to: independent runs until the target. */
  CYCLES,

  /** One endless run. */
  LONG_RUN,

  /** For a mean time: one over the rate of hits in an endless run. */
  RENEWALS,

  /** For a horizon of very many events: the hits of the start, and then their steady rate. */
  LONG_HORIZON,

  /** An endless run in each of two regimes, weighted by the rates of change between them. */
  TWO_REGIMES;

  /** Whether a batch's observations are stretches of one run. */
  boolean isInStretches() {
    return this == LONG_RUN || this == RENEWALS || this == LONG_HORIZON;
  }
}
