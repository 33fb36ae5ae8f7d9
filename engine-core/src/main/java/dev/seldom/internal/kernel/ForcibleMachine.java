package dev.seldom.internal.kernel;

import dev.seldom.model.Distribution;
import dev.seldom.model.Model;
import dev.seldom.model.Question;
import dev.seldom.sim.EventMeter;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A trajectory whose owner can overrule its draws and its pending times, and answers for the
 * weights. A pending time is known by its slot, which is a clock's index or one past the last for
 * the behavior, and by its position there. Position 0 is due first.
 */
public final class ForcibleMachine extends EventMachine {
  /** Sees each draw, and gives what is to count in its place. */
  public interface Draws {
    int outcome(ForcibleMachine run, int clock, int drawn);

    double time(Distribution law, double drawn);

    int choice(double[] probabilities, int drawn);
  }

  /** A model and a question, compiled once for many machines. */
  public static final class Factory {
    private final CompiledSimulator simulator;

    public Factory(Model model, Question question) {
      simulator = CompiledSimulator.of(model, question);
    }

    public ForcibleMachine start(Draws draws, RandomGenerator random, EventMeter meter) {
      ForcibleMachine machine = new ForcibleMachine(simulator, draws, random, meter);
      machine.reset();
      return machine;
    }
  }

  private final CompiledSimulator simulator;
  private final Draws draws;
  private final EventMeter meter;

  private ForcibleMachine(
      CompiledSimulator simulator, Draws draws, RandomGenerator random, EventMeter meter) {
    super(simulator, random, meter);
    this.simulator = simulator;
    this.draws = draws;
    this.meter = meter;
  }

  /** A copy, with the same source of random numbers. */
  public ForcibleMachine copy() {
    ForcibleMachine copy = new ForcibleMachine(simulator, draws, random, meter);
    copy.copyFrom(this);
    return copy;
  }

  @Override
  int pickOutcome(int clock) {
    return draws.outcome(this, clock, super.pickOutcome(clock));
  }

  @Override
  double sample(Distribution law) {
    return draws.time(law, super.sample(law));
  }

  @Override
  int choose(double[] probabilities) {
    return draws.choice(probabilities, super.choose(probabilities));
  }

  /** The slot that fires next, or -1 if none does before the horizon. */
  public int nextSlot() {
    int slot = agenda.first();
    return time + (agenda.time(slot) - now) > goal.deadline ? -1 : slot;
  }

  /** The time until the next event or the horizon; infinite if there is neither. */
  public double nextWait() {
    return Math.max(0, Math.min(agenda.time(agenda.first()) - now, goal.deadline - time));
  }

  /** How many times are pending in a slot. All copies of an exponential clock count as one. */
  public int pending(int slot) {
    Timers timers = timersOf(slot);
    return timers != null ? timers.size() : slot < runs.length ? Math.max(0, runs[slot]) : 0;
  }

  /** The law of a pending time; null for an exponential clock and for a fixed delay. */
  public @Nullable Distribution law(int slot, int position) {
    return behavior != null && slot == runs.length
        ? behavior.timers.get(position).law
        : program.law(slot);
  }

  /** How fast a pending time runs down, or the rate of an exponential clock. */
  public double speed(int slot, int position) {
    Timers timers = timersOf(slot);
    if (timers != null) {
      return timers.get(position).speed;
    }
    return program.law(slot) == null ? rates[slot] : 1;
  }

  /** How much of a pending time has run down. */
  public double age(int slot, int position) {
    Timers timers = timersOf(slot);
    return timers == null ? age(slot) : timers.get(position).ageAt(now);
  }

  /** How much of a pending time is left, at a speed of 1. */
  public double rest(int slot, int position) {
    Timers timers = timersOf(slot);
    return timers == null ? agenda.time(slot) - now : restOf(timers.get(position));
  }

  /** Makes a pending time end after this wait. */
  public void endAfter(int slot, int position, double wait) {
    makeRoomFor(wait);
    Timers timers = timersOf(slot);
    if (timers == null) {
      agenda.set(slot, now + wait);
    } else {
      Timers.Timer timer = timers.get(position);
      setRest(timers, timer, wait * timer.speed);
      agenda.set(slot, timers.firstTime());
    }
  }

  /**
   * Redraws a slot's times given their ages, and given that they are shorter than their law's
   * limit. A longer one stays as it is, and so does one of a law without a density.
   */
  public void redrawBelow(int slot, ToDoubleFunction<Distribution> limit) {
    Timers timers = timersOf(slot);
    Distribution own = slot < runs.length ? program.law(slot) : null;
    if (timers != null) {
      for (Timers.Timer timer :
          IntStream.range(0, timers.size()).mapToObj(timers::get).toArray(Timers.Timer[]::new)) {
        Distribution law = own != null ? own : timer.law;
        if (law != null && law.hasDensity()) {
          setRest(timers, timer, redrawn(law, timer.ageAt(now), restOf(timer), limit));
        }
      }
      agenda.set(slot, timers.firstTime());
    } else if (pending(slot) > 0 && own == null) {
      reschedule(slot);
    } else if (pending(slot) > 0 && own != null && own.hasDensity()) {
      endAfter(slot, 0, redrawn(own, age(slot), rest(slot, 0), limit));
    }
  }

  /** Keeping the old time when the new one is too long leaves the conditional law as it is. */
  private double redrawn(
      Distribution law, double age, double rest, ToDoubleFunction<Distribution> limit) {
    double most = limit.applyAsDouble(law) - age;
    double fresh = rest < most ? law.sampleRemaining(age, random) : rest;
    return fresh < most ? fresh : rest;
  }

  private double restOf(Timers.Timer timer) {
    return timer.rest - (now - timer.since) * timer.speed;
  }

  private void setRest(Timers timers, Timers.Timer timer, double rest) {
    timer.age = timer.ageAt(now);
    timer.since = now;
    timer.rest = rest;
    timers.setSpeed(timer, now, timer.speed);
  }

  private @Nullable Timers timersOf(int slot) {
    if (slot < runs.length) {
      return several[slot];
    }
    return behavior == null ? null : behavior.timers;
  }
}
