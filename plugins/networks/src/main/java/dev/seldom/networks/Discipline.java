package dev.seldom.networks;

import dev.seldom.networks.internal.structure.ServiceOrder;

/** The order in which a station serves. Equal priorities are served first come, first served. */
public enum Discipline {
  /** The customer who came first. */
  FIRST_COME,
  /** The customer who came last, without interrupting a service. */
  LAST_COME,
  /** Any waiting customer, with equal chances. */
  RANDOM_ORDER,
  /** All at once, in equal shares of the servers and at most one server each. */
  PROCESSOR_SHARING,
  /** The highest priority, without interrupting a service. */
  PRIORITY,
  /** The highest priority, which interrupts a lower one. That service resumes where it stopped. */
  PREEMPTIVE_PRIORITY;

  ServiceOrder order() {
    return switch (this) {
      case FIRST_COME -> ServiceOrder.FIRST_COME;
      case LAST_COME -> ServiceOrder.LAST_COME;
      case RANDOM_ORDER -> ServiceOrder.RANDOM_ORDER;
      case PROCESSOR_SHARING -> ServiceOrder.PROCESSOR_SHARING;
      case PRIORITY -> ServiceOrder.PRIORITY;
      case PREEMPTIVE_PRIORITY -> ServiceOrder.PREEMPTIVE_PRIORITY;
    };
  }
}
