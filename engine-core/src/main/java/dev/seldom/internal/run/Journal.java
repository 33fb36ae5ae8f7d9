package dev.seldom.internal.run;

import java.util.Optional;
import java.util.function.Supplier;

/** Keeps the state of one question's run across processes. The calls never overlap. */
public interface Journal {
  /** The journal of a run without a checkpoint. */
  Journal NONE = new Journal() {};

  /** What an earlier process left for this question. */
  default Optional<Snapshot> restore() {
    return Optional.empty();
  }

  /** Offers the state once the plan is made and after every batch. Take it when a save is due. */
  default void offer(Supplier<Snapshot> state) {}

  /** Sampling has ended in this state, whether it is complete or not. */
  default void save(Snapshot state) {}
}
