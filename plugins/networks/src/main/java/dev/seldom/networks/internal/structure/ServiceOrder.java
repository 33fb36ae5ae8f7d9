package dev.seldom.networks.internal.structure;

import dev.seldom.toolkit.internal.format1.FormerName;

/** A station's discipline. Checkpoints know these by name. */
@FormerName("dev.seldom.networks.Discipline")
public enum ServiceOrder {
  FIRST_COME,
  LAST_COME,
  RANDOM_ORDER,
  PROCESSOR_SHARING,
  PRIORITY,
  PREEMPTIVE_PRIORITY;

  public boolean usesPriorities() {
    return this == PRIORITY || this == PREEMPTIVE_PRIORITY;
  }
}
