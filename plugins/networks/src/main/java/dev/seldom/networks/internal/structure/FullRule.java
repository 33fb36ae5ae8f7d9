package dev.seldom.networks.internal.structure;

import dev.seldom.toolkit.internal.format1.FormerName;

/** What befalls a customer routed to a full station. Checkpoints know these by name. */
@FormerName("dev.seldom.networks.WhenFull")
public enum FullRule {
  DROP,
  BLOCK,
  RETRY,
  HOLD
}
