package dev.seldom.spi;

import dev.seldom.sim.EventMeter;
import dev.seldom.sim.Simulator;
import dev.seldom.sim.Trajectory;
import java.util.random.RandomGenerator;

/**
 * One thread's share of a run: its random numbers and its count of events. When time or budget runs
 * out, {@link #count} and the trajectories started here throw {@link
 * java.util.concurrent.CancellationException}. Let it pass.
 */
public interface Work extends EventMeter {

  /**
   * Random numbers that depend on the seed and on which piece of work this is, and nothing else.
   */
  RandomGenerator random();

  /** A trajectory at time 0 that draws from {@link #random} and counts its events here. */
  default Trajectory start(Simulator simulator) {
    return simulator.start(random(), this);
  }

  /**
   * Declares effort beyond plain events, in plain events (about 20 ns each), so that methods can be
   * compared without reading the clock. It does not show among the events of a result.
   */
  void charge(long effort);
}
