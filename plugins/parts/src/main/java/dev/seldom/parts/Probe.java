package dev.seldom.parts;

import dev.seldom.model.Scheduler;
import dev.seldom.model.Signal;
import java.io.Serializable;

/**
 * A signal that a question needs. Only these are emitted.
 *
 * @param place a node, or {@link #ANY} for where items leave the assembly or are lost
 * @param origin the node whose items count, or {@link #ANY}
 */
record Probe(Kind kind, int place, int origin, Signal signal) implements Serializable {
  static final int ANY = -1;

  /** What its signal tells. */
  enum Kind {
    /** An item leaves, with its delay. */
    DEPARTURE,
    /** The same, for a question about a long delay. */
    LATE_DEPARTURE,
    /** An item leaves, with 0, or is lost, with 1. */
    OUTCOME
  }

  boolean counts(Item item) {
    return origin == ANY || origin == item.origin();
  }

  void see(Item item, boolean lost, Scheduler<?> scheduler) {
    if (kind == Kind.OUTCOME) {
      scheduler.emit(signal, lost ? 1 : 0);
    } else if (!lost) {
      scheduler.emit(signal, scheduler.time() - item.born());
    }
  }
}
