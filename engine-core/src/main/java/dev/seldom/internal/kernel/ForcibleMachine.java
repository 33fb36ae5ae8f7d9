package dev.seldom.internal.kernel;

import dev.seldom.model.Distribution;
import dev.seldom.sim.EventMeter;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * A trajectory whose owner can overrule its draws and its pending times, and answers for the
 * weights. A pending time is known by its slot, which is a clock's index or one past the last for
 * the behavior, and by its position there. Position 0 is due first.
 */
public final class ForcibleMachine extends EventMachine {
  /** Sees each draw, and gives what is to count in its place. */
  public interface Draws {
    /** Sees nothing, and costs no call. */
    Draws UNCHANGED = new Draws() {};

    default int outcome(ForcibleMachine run, int clock, int drawn) {
      return drawn;
    }

    default double time(ForcibleMachine run, Distribution law, double drawn) {
      return drawn;
    }

    default int choice(ForcibleMachine run, double[] probabilities, int drawn) {
      return drawn;
    }

    /** The behavior's first pending event is about to fire. */
    default void event(ForcibleMachine run) {}
  }

  private final Draws draws;
  private double rewardBeforeStep;
  private double exposureBeforeStep;
  private boolean unlikely;

  ForcibleMachine(
      CompiledSimulator simulator, Draws draws, RandomGenerator random, EventMeter meter) {
    super(simulator, random, meter);
    this.draws = draws;
  }

  @Override
  void beforeStep() {
    rewardBeforeStep = reward;
    exposureBeforeStep = exposure;
  }

  @Override
  void beforeBehaviorEvent() {
    if (draws != Draws.UNCHANGED) {
      draws.event(this);
    }
  }

  @Override
  int pickOutcome(int clock) {
    int drawn = super.pickOutcome(clock);
    return draws == Draws.UNCHANGED ? drawn : draws.outcome(this, clock, drawn);
  }

  @Override
  double sample(Distribution law) {
    double drawn = super.sample(law);
    return draws == Draws.UNCHANGED ? drawn : draws.time(this, law, drawn);
  }

  @Override
  int choose(double[] probabilities) {
    return draws.choice(this, probabilities, super.choose(probabilities));
  }

  @Override
  public void reset() {
    resume();
    super.reset();
  }

  /** Forgets any pause and interruption. */
  public void resume() {
    importance = 0;
    unlikely = false;
    pause = Agenda.NEVER;
  }

  /** Interrupts the run after this wait at the latest, with a step in which nothing fires. */
  public void pauseWithin(double wait) {
    makeRoomFor(wait);
    pause = Math.min(pause, now + wait);
  }

  /** Interrupts the run after the step under way. */
  public void markUnlikely() {
    unlikely = true;
    interrupt();
  }

  public boolean isInterrupted() {
    return importance == Double.POSITIVE_INFINITY;
  }

  /** Whether the last step was marked as unlikely. */
  public boolean wasUnlikely() {
    return unlikely;
  }

  public double rewardBeforeStep() {
    return rewardBeforeStep;
  }

  public double exposureBeforeStep() {
    return exposureBeforeStep;
  }

  /** The slot of the behavior's events. */
  public int behaviorSlot() {
    return runs.length;
  }

  /** The slot that fires next, or -1 if a pause or the horizon comes first. */
  public int nextSlot() {
    int slot = agenda.first();
    double due = agenda.time(slot);
    return due > pause || rounding.origin + due > goal.deadline ? -1 : slot;
  }

  /** The time until the next event, a pause or the horizon; infinite if there is none. */
  public double nextWait() {
    double next = Math.min(agenda.time(agenda.first()), pause);
    return Math.max(0, Math.min(next - now, goal.question.horizon() - time));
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
      return timers.speedOf(timers.get(position));
    }
    return program.law(slot) == null ? rates[slot] : 1;
  }

  /** How much of a pending time has run down. */
  public double age(int slot, int position) {
    Timers timers = timersOf(slot);
    return timers == null ? age(slot) : timers.ageOf(timers.get(position), now);
  }

  /** Makes a pending time end after this wait. */
  public void endAfter(int slot, int position, double wait) {
    makeRoomFor(wait);
    Timers timers = timersOf(slot);
    if (timers == null) {
      agenda.set(slot, now + wait);
    } else {
      Timer timer = timers.get(position);
      timers.setRest(timer, now, wait * timers.speedOf(timer), timer.speed);
      agenda.set(slot, timers.firstTime());
    }
  }

  /** Redraws the times of the behavior's events, given their ages. */
  public void rescheduleBehavior() {
    if (behavior != null) {
      behavior.reschedule();
    }
  }
}
