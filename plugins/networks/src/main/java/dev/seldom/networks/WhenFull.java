package dev.seldom.networks;

import dev.seldom.networks.internal.structure.FullRule;

/** What befalls a customer routed to a full station. One from outside is always lost. */
public enum WhenFull {
  /** It is lost. */
  DROP,
  /** It holds its server upstream until there is room. The first to be blocked moves first. */
  BLOCK,
  /** It is served again upstream, and then routed afresh. */
  RETRY,
  /**
   * It counts at the full station at once, and frees its place upstream, but holds its server there
   * until there is room. This is how JMT blocks.
   */
  HOLD;

  FullRule rule() {
    return switch (this) {
      case DROP -> FullRule.DROP;
      case BLOCK -> FullRule.BLOCK;
      case RETRY -> FullRule.RETRY;
      case HOLD -> FullRule.HOLD;
    };
  }
}
