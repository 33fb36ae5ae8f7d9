package dev.seldom.internal.kernel;

import dev.seldom.model.Behavior;
import dev.seldom.model.Distribution;
import dev.seldom.model.Expr;
import dev.seldom.model.InputException;
import dev.seldom.model.Scheduler;
import dev.seldom.model.Signal;
import dev.seldom.model.Variable;
import dev.seldom.model.internal.Constants;
import dev.seldom.model.internal.StateCopier;
import java.util.Arrays;
import java.util.Objects;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Holds a behavior's state and pending events within one trajectory. */
final class BehaviorRunner<S, E> implements Scheduler<E> {
  private static final int MOST_GROUPS = 1 << 20;

  /** Of a choice's probabilities, with room for the rounding of single precision. */
  private static final double LARGEST_SUM = 1 + 1e-6;

  final Timers timers;

  private final Behavior<S, E> behavior;
  private final EventMachine machine;
  private final int slot;

  /** Null if the behavior has a copy of its own. */
  private final @Nullable StateCopier copier;

  private final S initial;
  private final S state;

  /** Clocks see the variables only once a handler is done, so a passing change restarts none. */
  private int[] changed = new int[8];

  private int changes;

  BehaviorRunner(
      Behavior<S, E> behavior, EventMachine machine, int slot, @Nullable Constants constants) {
    copier = constants == null ? null : new StateCopier(constants, InputException::new);
    this.behavior = behavior;
    this.machine = machine;
    this.slot = slot;
    timers = new Timers(machine.rounding);
    initial = behavior.newState();
    state = behavior.newState();
  }

  void start() {
    timers.clear();
    copy(initial);
    behavior.start(state, this);
    finish();
  }

  /** Handles the first pending event, and gives its payload. */
  @SuppressWarnings("unchecked") // Only this class adds payloads.
  Object fire() {
    Timer timer = timers.get(0);
    Object event = Objects.requireNonNull(timer.payload);
    timers.remove(timer, machine.now);
    behavior.handle(state, (E) event, this);
    finish();
    return event;
  }

  void afterClock() {
    behavior.afterClock(state, this);
    finish();
  }

  void reschedule() {
    timers.redraw(machine.now, null, machine.random);
    finish();
  }

  private void finish() {
    while (changes > 0) {
      machine.refreshAfterChangeOf(changed[--changes]);
    }
    machine.agenda.set(slot, timers.firstTime());
  }

  void copyFrom(BehaviorRunner<?, ?> other) {
    copy(other.stateOf(behavior));
    timers.copyFrom(other.timers);
    // A payload may refer to a part of the state, or change itself.
    for (int position = 0; copier != null && position < timers.size(); position++) {
      Timer timer = timers.get(position);
      timer.payload = copier.counterpart(Objects.requireNonNull(timer.payload));
    }
  }

  private void copy(S from) {
    if (copier == null) {
      behavior.copy(from, state);
    } else {
      copier.copy(from, state);
    }
  }

  /** What the default copy of a behavior leaves shared; null if it has a copy of its own. */
  static @Nullable Constants constantsOf(Behavior<?, ?> behavior) {
    boolean byDefault =
        Stream.of(behavior.getClass().getMethods())
            .filter(method -> method.getName().equals("copy") && method.getParameterCount() == 2)
            .allMatch(method -> method.getDeclaringClass() == Behavior.class);
    return byDefault ? new Constants(behavior) : null;
  }

  @SuppressWarnings("unchecked") // Behaviors of one class keep the same type of state.
  <T> T stateOf(Behavior<T, ?> wanted) {
    if (wanted.getClass() != behavior.getClass()) {
      throw new IllegalArgumentException("The model's behavior is " + behavior + ", not " + wanted);
    }
    return (T) state;
  }

  @Override
  public long after(double delay, E event) {
    return add(delay, null, event, Timer.NO_GROUP);
  }

  @Override
  public long after(Distribution delay, E event) {
    return add(machine.sample(delay), delay, event, Timer.NO_GROUP);
  }

  @Override
  public long after(Distribution delay, E event, int group) {
    return add(machine.sample(delay), delay, event, checkedGroup(group));
  }

  @Override
  public void setGroupSpeed(int group, double speed) {
    timers.setGroupSpeed(checkedGroup(group), machine.now, checkedSpeed(speed));
  }

  private long add(double delay, @Nullable Distribution law, E event, int group) {
    if (!(delay >= 0)) {
      throw badDelay(delay, event);
    }
    machine.makeRoomFor(delay);
    int precedence = behavior.precedence(state, Objects.requireNonNull(event, "event"));
    return timers.add(machine.now, delay, law, event, precedence, group).ticket;
  }

  private InputException badDelay(double delay, E event) {
    return machine.fault(
        -1, "schedules " + event + " after a delay of " + delay, "Give a delay of 0 or more");
  }

  private int checkedGroup(int group) {
    if (group < 0 || group >= MOST_GROUPS) {
      throw machine.fault(
          -1, "uses the group " + group, "Number the groups from 0 to " + (MOST_GROUPS - 1));
    }
    return group;
  }

  private double checkedSpeed(double speed) {
    if (!(speed >= 0 && Double.isFinite(speed))) {
      throw machine.fault(
          -1, "sets an event's speed to " + speed, "Give a finite speed of 0 or more");
    }
    return speed;
  }

  @Override
  public boolean cancel(long ticket) {
    Timer timer = timers.find(ticket);
    if (timer != null) {
      timers.remove(timer, machine.now);
    }
    return timer != null;
  }

  @Override
  public boolean setSpeed(long ticket, double speed) {
    checkedSpeed(speed);
    Timer timer = timers.find(ticket);
    if (timer != null && timer.speed != speed) {
      timers.setSpeed(timer, machine.now, speed);
    }
    return timer != null;
  }

  @Override
  public void set(Variable variable, int value) {
    if (machine.assign(variable, value)) {
      noteChange(variable.index());
    }
  }

  private void noteChange(int variable) {
    if (changes == changed.length) {
      changed = Arrays.copyOf(changed, 2 * changes);
    }
    changed[changes++] = variable;
  }

  @Override
  public void emit(Signal signal, double value) {
    machine.emit(signal, value);
  }

  @Override
  public double evaluate(Expr expression) {
    return machine.evaluate(expression);
  }

  @Override
  public int choose(double[] probabilities) {
    double sum = 0;
    for (double probability : probabilities) {
      sum += probability >= 0 ? probability : Double.NaN;
    }
    if (!(sum <= LARGEST_SUM) || probabilities.length == 0) {
      throw badChoice(probabilities);
    }
    return machine.choose(probabilities);
  }

  private InputException badChoice(double[] probabilities) {
    return machine.fault(
        -1,
        "chooses with the probabilities " + Arrays.toString(probabilities),
        "Give numbers of 0 or more that sum to 1");
  }

  @Override
  public RandomGenerator random() {
    return machine.random;
  }

  @Override
  public int get(int variable) {
    return machine.get(variable);
  }

  @Override
  public double time() {
    return machine.time();
  }

  @Override
  public double age(int clock) {
    return machine.age(clock);
  }

  @Override
  public <T> T of(Behavior<T, ?> wanted) {
    return stateOf(wanted);
  }
}
