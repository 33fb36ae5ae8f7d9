package dev.seldom.networks;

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

  boolean usesPriorities() {
    return this == PRIORITY || this == PREEMPTIVE_PRIORITY;
  }
}
