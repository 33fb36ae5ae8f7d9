package dev.seldom.internal.auto;

import dev.seldom.spi.Estimator;

/**
 * One round of {@link Auto}. A method's first turn costs some tenths of a second in loading and
 * compiling however short it is, so the reserves start only once the rounds are that long.
 *
 * @param allowance in plain events, of about 20 ns
 */
record Round(long allowance, boolean isFirst) {
  private static final long RESERVES_FROM = 40_000_000;
  private static final long LAST_RESORTS_FROM = 350_000_000;

  /** Work ahead up to this is done at once: no other method could save much of it. */
  static final long PROMPT = 200_000_000;

  /** What a method that enters so may take in this round; 0 if it has no turn yet. */
  long allowanceOf(Estimator.Entry entry) {
    return switch (entry) {
      case FIRST_ROUND -> allowance;
      case RESERVE -> allowance >= RESERVES_FROM ? allowance / 2 : 0;
      case LAST_RESORT -> allowance >= LAST_RESORTS_FROM ? allowance / 8 : 0;
    };
  }

  /**
   * The work ahead with which a leader takes over after this round. The longer the others have had
   * without beating it, the less likely they are to, so it grows faster than the allowance.
   */
  double affordable() {
    double own = (double) allowance;
    return Math.max(PROMPT, own * (8 + own / 8e6));
  }
}
