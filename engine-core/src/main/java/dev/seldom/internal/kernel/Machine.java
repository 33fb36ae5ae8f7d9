package dev.seldom.internal.kernel;

import dev.seldom.internal.compile.Code;
import dev.seldom.internal.compile.Frame;
import dev.seldom.model.Question;
import dev.seldom.model.Signal;
import dev.seldom.sim.EventMeter;
import dev.seldom.sim.Fate;
import dev.seldom.sim.StepObserver;
import dev.seldom.sim.Trajectory;
import dev.seldom.spi.Work;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** The event loop and the scoring of a question. A subclass knows which event comes next. */
public abstract class Machine extends Frame implements Trajectory {
  /** How many steps may pass before the meter gets its chance to end the run. */
  static final int STRIDE = 4096;

  /** In nanoseconds: what an importance function adds to an event, and what may go uncharged. */
  private static final double IMPORTANCE_COST = 6;

  private static final double LARGEST_DEBT = 5000;

  final Goal goal;
  final RandomGenerator random;
  final @Nullable Code importanceFunction;
  private final EventMeter meter;
  private final Costs costs;
  private final StepObserver[] observers;
  private final @Nullable Tracer tracer;
  private final int[] initial;

  Fate fate = Fate.OPEN;
  double time;
  double reward;
  double exposure;
  double importance;
  int outcome;
  private double owed;

  Machine(CompiledSimulator simulator, int spareSlots, RandomGenerator random, EventMeter meter) {
    super(simulator.program(), new int[simulator.program().layout().size() + spareSlots]);
    this.goal = simulator.goal();
    this.random = random;
    this.meter = meter;
    this.costs = simulator.costs();
    this.importanceFunction = simulator.importance();
    this.observers = simulator.observers().toArray(StepObserver[]::new);
    this.tracer =
        observers.length > 0 && observers[observers.length - 1] instanceof Tracer last
            ? last
            : null;
    this.initial = program.layout().initialState();
  }

  /** Starts the clocks in the initial state. */
  abstract void startClocks();

  /**
   * Takes steps until the run is decided, or the importance leaves its band, or {@code steps} are
   * taken. Gives the number of events among them.
   */
  abstract int run(double low, double high, int steps);

  @Override
  public final long advance(double low, double high, long events) {
    long total = 0;
    while (fate == Fate.OPEN && total < events) {
      int fired = run(low, high, (int) Math.min(STRIDE, events - total));
      total += fired;
      meter.count(fired);
      if (importanceFunction != null) {
        charge(
            IMPORTANCE_COST * fired
                + (program.model().gauges().isEmpty() ? 0 : fired * costs.gauge(this)));
      }
      if (importance < low || importance >= high) {
        break;
      }
    }
    return total;
  }

  @Override
  public final boolean step() {
    if (fate == Fate.OPEN) {
      meter.count(run(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, 1));
    }
    return fate == Fate.OPEN;
  }

  @Override
  public void reset() {
    System.arraycopy(initial, 0, x, 0, initial.length);
    fate = Fate.OPEN;
    time = 0;
    clock = -1;
    clearScore();
    startClocks();
    settle(false);
    if (tracer != null) {
      tracer.started(this);
    }
  }

  /** Takes this many steps, hidden ones included, unless the run is decided or interrupted. */
  public final int takeSteps(int steps) {
    int fired = run(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, steps);
    meter.count(fired);
    return fired;
  }

  /** Shows the pending times on its event list, if it has one. */
  public void visitTimes(TimeVisitor visitor) {}

  /** The value now of an expression that {@link Machines#compile} has compiled. */
  public final double evaluate(Code formula) {
    return formula.run(0, x, this);
  }

  /** The same, in the course of a signal that carries this value. */
  final double evaluateAtSignal(Code formula, double value) {
    signalValue = value;
    return evaluate(formula);
  }

  /** Declares what a method has this run do beyond its events, if the meter takes charges. */
  private void charge(double nanoseconds) {
    owed += nanoseconds;
    if (owed > LARGEST_DEBT && meter instanceof Work work) {
      work.charge((long) (owed / costs.event()));
      owed = 0;
    }
  }

  /** Scores a stay in the present state. */
  final void elapse(double wait) {
    time += wait;
    if (goal.perTime) {
      exposure += wait;
    }
    if (goal.integrates) {
      reward += wait * goal.target.run(0, x, this);
    }
  }

  /** Tests the question and the importance function in the state just reached. */
  final void settle(boolean event) {
    Fate verdict = goal.fateAfter(event, x, this);
    if (verdict != Fate.OPEN) {
      decide(verdict);
    }
    if (importanceFunction != null) {
      importance = importanceFunction.run(0, x, this);
    }
  }

  final void decide(Fate verdict) {
    fate = verdict;
    if (goal.question instanceof Question.FiniteRun) {
      return;
    }
    exposure = 1;
    if (verdict == Fate.HIT) {
      reward = goal.question instanceof Question.MeanTimeTo ? time : 1;
    }
  }

  /** Ends the run because no further event comes before the horizon, or ever. */
  final void runOut() {
    Question question = goal.question;
    clock = -1;
    if (question instanceof Question.LongRun || question instanceof Question.MeanTimeTo) {
      throw fault(
          -1,
          "comes to a standstill, a deadlock in which no event can fire,",
          question instanceof Question.LongRun
              ? "Make sure that something can always happen, or ask how likely or how soon this state is"
              : "The mean time is infinite; ask for the probability of reaching the target instead");
    }
    if (Double.isFinite(question.horizon())) {
      elapse(Math.max(0, question.horizon() - time));
      time = question.horizon();
    } else if (question instanceof Question.FiniteRun) {
      throw fault(
          -1,
          "comes to a standstill before the run has ended,",
          "Make sure that the end is sure to come, and that every customer who arrives can leave");
    }
    if (question instanceof Question.MeanAt) {
      double value = goal.target.run(0, x, this);
      decide(value == 0 ? Fate.MISSED : Fate.HIT);
      reward = value;
      return;
    }
    boolean holds = question instanceof Question.HoldsAt && goal.target.run(0, x, this) != 0;
    decide(holds ? Fate.HIT : Fate.MISSED);
  }

  @Override
  protected final void emit(int signal, double value) {
    if (signal == goal.signalIndex) {
      scoreSignal(value);
    }
    for (StepObserver observer : observers) {
      observer.signalled(program.signal(signal), value, this);
    }
  }

  /** A behavior's signal occurs. */
  final void emit(Signal signal, double value) {
    if (signal.name().equals(goal.signalName)) {
      scoreSignal(value);
    }
    for (StepObserver observer : observers) {
      observer.signalled(signal, value, this);
    }
  }

  private void scoreSignal(double value) {
    if (!goal.integrates) {
      signalValue = value;
      reward += goal.target.run(0, x, this);
    }
    if (!goal.perTime) {
      exposure++;
    }
  }

  /** Tells the observers that a clock has fired. */
  final void announce(int fired) {
    if (observers.length > 0) {
      announce(program.model().clocks().get(fired));
    }
  }

  final void announce(Object event) {
    for (StepObserver observer : observers) {
      observer.fired(event, this);
    }
  }

  @Override
  public void copyFrom(Trajectory other) {
    Machine source = (Machine) other;
    if (importanceFunction != null) {
      charge(costs.copy(source));
    }
    System.arraycopy(source.x, 0, x, 0, x.length);
    fate = source.fate;
    time = source.time;
    reward = source.reward;
    exposure = source.exposure;
    importance = source.importance;
    clock = source.clock;
    outcome = source.outcome;
    if (tracer != null) {
      tracer.copied(source, this);
    }
  }

  @Override
  public final void clearScore() {
    reward = 0;
    exposure = 0;
  }

  @Override
  public final double time() {
    return time;
  }

  @Override
  public final Fate fate() {
    return fate;
  }

  @Override
  public final double importance() {
    return importance;
  }

  @Override
  public final double reward() {
    return reward;
  }

  @Override
  public final double exposure() {
    return exposure;
  }

  @Override
  public final int lastClock() {
    return clock;
  }

  @Override
  public final int lastOutcome() {
    return outcome;
  }

  @Override
  public final int running(int clock) {
    return copiesOf(clock);
  }

  @Override
  public double logWeight() {
    return 0;
  }

  @Override
  public void steer(boolean on) {}

  // A chain draws each step afresh, so it has no pending times to redraw.
  @Override
  public void reschedule() {}

  @Override
  public void reschedule(int clock) {}
}
