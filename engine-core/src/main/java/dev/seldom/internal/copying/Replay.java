package dev.seldom.internal.copying;

import dev.seldom.model.Behavior;
import dev.seldom.model.Expr;
import dev.seldom.model.Model;
import dev.seldom.model.Question;
import dev.seldom.model.Signal;
import dev.seldom.model.State;
import dev.seldom.sim.Kernel;
import dev.seldom.sim.Simulator;
import dev.seldom.sim.StepObserver;
import dev.seldom.sim.Trajectory;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;

/** A run that can be repeated exactly, with a digest of all that a question could see of it. */
final class Replay implements StepObserver, RandomGenerator {
  private final Model model;
  private final Behavior<?, ?> behavior;
  private final Trajectory run;
  private SplittableRandom random;
  private long digest;
  private boolean ended;

  /** A run that has taken some steps with the random numbers of a seed. */
  Replay(Model model, Simulator simulator, long seed, int steps) {
    this.model = model;
    behavior = model.behavior().orElseThrow();
    random = new SplittableRandom(seed);
    run = simulator.withObserver(this).start(this, events -> {});
    advance(steps);
  }

  /** A simulator whose runs end only at a standstill. */
  static Simulator endless(Kernel kernel, Model model) {
    return kernel.simulator(model, Question.reach(Expr.of(0)));
  }

  Map<String, StatePart> parts() {
    return StateWalk.partsOf(run.of(behavior));
  }

  void copyFrom(Replay other) {
    run.copyFrom(other.run);
    ended = other.ended;
  }

  /** Begins a new digest, with the random numbers of a seed. */
  void reseed(long seed) {
    random = new SplittableRandom(seed);
    digest = 0;
  }

  /** Takes steps, unless the run has ended, and gives the digest. */
  long advance(int steps) {
    try {
      for (int step = 0; step < steps && !ended; step++) {
        ended = !run.step();
      }
    } catch (RuntimeException | AssertionError fault) {
      // A faulty copy may throw anything. A fault of the model itself is for a sampler to report.
      note(fault.getClass().getName().hashCode());
      ended = true;
    }
    return digest;
  }

  boolean hasEnded() {
    return ended;
  }

  @Override
  public void fired(Object event, State state) {
    note(state.time());
    model.variables().forEach(variable -> note(state.get(variable)));
    model.gauges().forEach(gauge -> note(gauge.read(state)));
  }

  @Override
  public void signalled(Signal signal, double value, State state) {
    note(signal.hashCode());
    note(value);
  }

  @Override
  public long nextLong() {
    return random.nextLong();
  }

  private void note(double value) {
    digest = 31 * Long.rotateLeft(digest, 17) + Double.doubleToLongBits(value);
  }
}
