package dev.seldom.internal.kernel;

import dev.seldom.internal.compile.Code;
import dev.seldom.internal.compile.Outcomes;
import dev.seldom.model.Behavior;
import dev.seldom.model.Distribution;
import dev.seldom.model.Variable;
import dev.seldom.sim.EventMeter;
import dev.seldom.sim.Fate;
import dev.seldom.sim.Trajectory;
import java.util.Arrays;
import java.util.Objects;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Runs any model from an event list. Each clock has a slot in the agenda, and the behavior has the
 * last one. A slot that stands for several times holds the first of them.
 */
class EventMachine extends Machine {
  /** Marks a clock that has just fired, so that its next update always takes effect. */
  private static final int SPENT = -1;

  private static final int MOST_AT_ONE_MOMENT = 10_000_000;

  /** A delay this small beside the time would lose digits, so the origin of time moves up first. */
  private static final double RESOLUTION = 0x1p-20;

  final Agenda agenda;
  final Rounding rounding = new Rounding();

  /** For each clock, 1 if it has a pending time, and otherwise 0 or {@link #SPENT}. */
  final int[] runs;

  /** For each exponential clock, its total rate. */
  final double[] rates;

  /** The times of the clocks with a law that can run several times over. */
  final @Nullable Timers[] several;

  private final double[] started;

  /** The clocks that are left out: those that only have a run looked at, if nothing looks. */
  private final boolean[] idle;

  /** For each variable, whether any other clock reads it. */
  private final boolean[] isRead;

  private final Timers[] allSeveral;
  private final Code firings;
  private final Outcomes outcomes;
  final @Nullable BehaviorRunner<?, ?> behavior;

  /** Null if no two times can tie. */
  private final @Nullable Ties ties;

  /** The time since {@link Rounding#origin}. All pending times are counted from there. */
  double now;

  /** When a step ends without an event, if none comes sooner. */
  double pause = Agenda.NEVER;

  private int atThisMoment;

  EventMachine(CompiledSimulator simulator, RandomGenerator random, EventMeter meter) {
    super(simulator, 0, random, meter);
    int clocks = program.clocks();
    firings = program.firings();
    outcomes = program.outcomes();
    behavior =
        program
            .model()
            .behavior()
            .map(own -> new BehaviorRunner<>(own, this, clocks, goal.constants))
            .orElse(null);
    agenda = new Agenda(behavior == null ? clocks : clocks + 1);
    runs = new int[clocks];
    rates = new double[clocks];
    started = new double[clocks];
    several =
        IntStream.range(0, clocks)
            .mapToObj(c -> program.runsSeveral(c) ? new Timers(rounding) : null)
            .toArray(Timers[]::new);
    allSeveral = Arrays.stream(several).filter(Objects::nonNull).toArray(Timers[]::new);
    ties = newTies();
    boolean looked = simulator.importance() != null || simulator.measure() != null;
    idle = looked ? new boolean[clocks] : program.inertClocks();
    isRead = program.readVariables(!looked);
  }

  private @Nullable Ties newTies() {
    if (behavior == null) {
      // A lone constant time has nothing to tie with but the horizon.
      int others = Double.isFinite(goal.question.horizon()) ? 1 : 0;
      return program.constantTimes() + others > 1 ? new Ties(agenda, rounding, several) : null;
    }
    @Nullable Timers[] timers = Arrays.copyOf(several, several.length + 1);
    timers[several.length] = behavior.timers;
    return new Ties(agenda, rounding, timers);
  }

  @Override
  final int run(double low, double high, int steps) {
    int events = 0;
    for (int step = 0; step < steps; step++) {
      beforeStep();
      int slot = ties == null ? agenda.first() : ties.first(now);
      double due = agenda.time(slot);
      if (due > pause || rounding.origin + due > goal.deadline) {
        stopEarly();
        break;
      }
      moveTo(due, slot);
      boolean event = fire(slot);
      events += event ? 1 : 0;
      settle(event);
      if (fate != Fate.OPEN || importance < low || importance >= high) {
        break;
      }
    }
    return events;
  }

  /** Lets a change of measure redraw the clocks. */
  void beforeStep() {}

  /** Lets a change of measure weigh a wait that ends with this slot firing, or with none if -1. */
  void weigh(double wait, int slot) {}

  int pickOutcome(int clock) {
    return outcomes.pick(clock, this, random);
  }

  /** Lets a subclass see that the behavior's first event is about to fire. */
  void beforeBehaviorEvent() {}

  /** Makes the loop return after the present step, as if the importance had left any band. */
  final void interrupt() {
    importance = Double.POSITIVE_INFINITY;
  }

  private void stopEarly() {
    if (rounding.origin + pause < goal.deadline) {
      moveTo(pause, -1);
      clock = -1;
      interrupt();
      return;
    }
    double horizon = goal.question.horizon();
    if (Double.isFinite(horizon)) {
      moveTo(horizon - rounding.origin, -1);
    }
    runOut();
  }

  private void moveTo(double moment, int slot) {
    double wait = moment - now;
    if (wait > 0) {
      weigh(wait, slot);
      elapse(wait);
      now = moment;
      time = rounding.origin + moment;
      atThisMoment = 0;
    } else if (++atThisMoment <= MOST_AT_ONE_MOMENT) {
      weigh(0, slot);
    } else {
      throw fault(
          slot < runs.length ? slot : -1,
          "keeps firing without any time passing,",
          "Give at least one event of this loop a positive time");
    }
  }

  /** Fires a slot, and says whether that counts as an event. */
  private boolean fire(int slot) {
    if (behavior != null && slot == runs.length) {
      clock = -1;
      beforeBehaviorEvent();
      announce(behavior.fire());
      return true;
    }
    clock = slot;
    outcome = pickOutcome(slot);
    runs[slot] = SPENT;
    Timers copies = several[slot];
    if (copies != null) {
      copies.remove(copies.get(0), now);
    }
    firings.run(outcomes.first(slot) + outcome, x, this);
    if (behavior != null) {
      behavior.afterClock();
    }
    announce(slot);
    return !program.isHidden(slot);
  }

  @Override
  protected final void updateRate(int clock, double rate) {
    if (rate != rates[clock] || runs[clock] == SPENT) {
      rates[clock] = checkedRate(clock, rate);
      runs[clock] = rates[clock] > 0 ? 1 : 0;
      drawExponential(clock, rates[clock]);
    }
  }

  final void drawExponential(int clock, double rate) {
    agenda.set(clock, rate > 0 ? after(random.nextExponential() / rate) : Agenda.NEVER);
  }

  @Override
  protected final void updateRunning(int clock, int running) {
    if (running != runs[clock]) {
      runs[clock] = idle[clock] ? 0 : running;
      if (runs[clock] == 0) {
        agenda.set(clock, Agenda.NEVER);
      } else {
        schedule(clock, 0, draw(clock));
      }
      started[clock] = now;
    }
  }

  private void schedule(int clock, double age, double rest) {
    makeRoomFor(rest);
    if (ties != null && program.isConstant(clock)) {
      ties.schedule(clock, now, age, rest);
    } else {
      agenda.set(clock, now + rest);
    }
  }

  private double draw(int clock) {
    return sample(Objects.requireNonNull(program.law(clock)));
  }

  /** Draws a time that starts now, for a clock or for the behavior. */
  double sample(Distribution law) {
    return law.sample(random);
  }

  /** Draws one of a behavior's choices. */
  int choose(double[] probabilities) {
    int last = probabilities.length - 1;
    double left = last == 0 ? 0 : random.nextDouble();
    for (int choice = 0; choice < last; choice++) {
      left -= probabilities[choice];
      if (left < 0) {
        return choice;
      }
    }
    return last;
  }

  @Override
  protected final void updateCopies(int clock, double count) {
    int copies = checkedCopies(clock, count);
    Timers timers = Objects.requireNonNull(several[clock]);
    runs[clock] = Math.min(1, copies);
    if (copies == 0) {
      timers.clear();
    } else if (copies < timers.size()) {
      throw fault(clock, PhaseExpansion.LOST_COPY.problem(), PhaseExpansion.LOST_COPY.remedy());
    }
    while (timers.size() < copies) {
      double delay = draw(clock);
      makeRoomFor(delay);
      timers.add(now, delay, program.law(clock), null, 0, Timer.NO_GROUP);
    }
    agenda.set(clock, timers.firstTime());
  }

  private double after(double delay) {
    makeRoomFor(delay);
    return now + delay;
  }

  /** Moves the origin of time to the present if the delay would otherwise be lost in rounding. */
  final void makeRoomFor(double delay) {
    if (delay < now * RESOLUTION && delay > 0) {
      moveOrigin();
    }
  }

  private void moveOrigin() {
    agenda.shift(now);
    pause -= now;
    for (int c = 0; c < started.length; c++) {
      started[c] -= now;
    }
    for (Timers timers : allSeveral) {
      timers.shift(now);
    }
    if (behavior != null) {
      behavior.timers.shift(now);
    }
    rounding.moveOrigin(rounding.origin + now);
    now = 0;
  }

  @Override
  void startClocks() {
    rounding.moveOrigin(0);
    now = 0;
    pause = Agenda.NEVER;
    atThisMoment = 0;
    agenda.clear();
    Arrays.fill(runs, SPENT);
    for (Timers timers : allSeveral) {
      timers.clear();
    }
    for (int c = 0; c < runs.length; c++) {
      refresh(c);
    }
    if (behavior != null) {
      behavior.start();
    }
  }

  @Override
  public final void reschedule() {
    for (int c = 0; c < runs.length; c++) {
      reschedule(c);
    }
    if (behavior != null) {
      behavior.reschedule();
    }
  }

  @Override
  public final void reschedule(int clock) {
    if (runs[clock] > 0) {
      Distribution law = program.law(clock);
      if (law == null) {
        drawExponential(clock, rates[clock]);
      } else {
        redraw(clock, law);
      }
    }
  }

  /** Redraws a running clock from this law, given its age. */
  final void redraw(int clock, Distribution law) {
    Timers timers = several[clock];
    if (timers != null) {
      timers.redraw(now, law, random);
      agenda.set(clock, timers.firstTime());
    } else if (needsRedraw(law, agenda.time(clock), now)) {
      double rest = law.sampleRemaining(now - started[clock], random);
      if (Timers.isFairRedraw(law, rest, now)) {
        schedule(clock, now - started[clock], rest);
      }
    }
  }

  /** How many times are pending in a slot. All copies of an exponential clock count as one. */
  public final int pending(int slot) {
    Timers timers = timersOf(slot);
    return timers != null ? timers.size() : slot < runs.length ? Math.max(0, runs[slot]) : 0;
  }

  @Override
  public final void visitTimes(TimeVisitor visitor) {
    for (int slot = 0; slot <= runs.length; slot++) {
      visitTimes(slot, visitor);
    }
  }

  /** Shows a slot's pending times that have a law, in no order. */
  public final void visitTimes(int slot, TimeVisitor visitor) {
    Timers timers = timersOf(slot);
    if (timers != null) {
      timers.visit(now, visitor);
    } else if (pending(slot) > 0) {
      Distribution law = program.law(slot);
      if (law != null) {
        visitor.visit(law, age(slot), 1);
      }
    }
  }

  final @Nullable Timers timersOf(int slot) {
    if (slot < runs.length) {
      return several[slot];
    }
    return behavior == null ? null : behavior.timers;
  }

  /** A constant keeps its time, since rounding in its age could otherwise undo a tie. */
  static boolean needsRedraw(Distribution law, double due, double now) {
    return law.hasDensity() || (due > now && law.variance() > 0);
  }

  @Override
  public final double age(int clock) {
    Timers timers = several[clock];
    if (timers != null) {
      return timers.oldestAge(now);
    }
    return program.law(clock) == null ? 0 : (now - started[clock]) * Math.max(0, runs[clock]);
  }

  @Override
  public final <S> S of(Behavior<S, ?> wanted) {
    return behavior == null ? super.of(wanted) : behavior.stateOf(wanted);
  }

  /** Assigns to a variable for the behavior, and says whether a clock has to hear of that. */
  final boolean assign(Variable variable, int value) {
    if (value < variable.min() || value > variable.max()) {
      throw outOfRange(variable.index(), value);
    }
    int index = variable.index();
    boolean heard = isRead[index] && x[index] != value;
    store(index, value);
    return heard;
  }

  final void refreshAfterChangeOf(int variable) {
    refreshReaders(variable);
  }

  @Override
  public void copyFrom(Trajectory other) {
    super.copyFrom(other);
    EventMachine source = (EventMachine) other;
    rounding.copyFrom(source.rounding);
    now = source.now;
    pause = source.pause;
    atThisMoment = source.atThisMoment;
    agenda.copyFrom(source.agenda);
    System.arraycopy(source.runs, 0, runs, 0, runs.length);
    System.arraycopy(source.rates, 0, rates, 0, rates.length);
    System.arraycopy(source.started, 0, started, 0, started.length);
    for (int i = 0; i < allSeveral.length; i++) {
      allSeveral[i].copyFrom(source.allSeveral[i]);
    }
    if (ties != null) {
      ties.copyFrom(Objects.requireNonNull(source.ties));
    }
    if (behavior != null) {
      behavior.copyFrom(Objects.requireNonNull(source.behavior));
    }
  }
}
