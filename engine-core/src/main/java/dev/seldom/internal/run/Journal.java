package dev.seldom.internal.run;

import dev.seldom.run.Settings;
import java.util.Optional;
import java.util.function.Supplier;

/** Keeps the state of one question's run across processes. The calls never overlap. */
public interface Journal {
  /** The journal of a run without a checkpoint. */
  Journal NONE = new Journal() {};

  /** The settings with a seed, which is the journal's if it has one. */
  default Settings seeded(Settings settings) {
    return settings.seeded();
  }

  /** The answer that an earlier process reached for the same precision and confidence. */
  default Optional<Conclusion> conclusion() {
    return Optional.empty();
  }

  /** The wall time that earlier processes spent on this question. */
  default double earlierSeconds() {
    return 0;
  }

  /** What an earlier process left for this question. */
  default Optional<Snapshot> restore() {
    return Optional.empty();
  }

  /** Offers the state once the plan is made and after every batch. Take it when a save is due. */
  default void offer(Supplier<Snapshot> state) {}

  /** Sampling has ended in this state, whether it is complete or not. */
  default void save(Snapshot state) {}

  /** The run has come to its end without being stopped. */
  default void conclude(Conclusion conclusion) {}

  /** A warning, if the last save failed. */
  default Optional<String> trouble() {
    return Optional.empty();
  }
}
