package dev.seldom.internal.compile;

import dev.seldom.model.Action;
import dev.seldom.model.Behavior;
import dev.seldom.model.Clock;
import dev.seldom.model.Expr;
import dev.seldom.model.InputException;
import dev.seldom.model.State;
import dev.seldom.model.Variable;
import java.util.Arrays;
import java.util.IdentityHashMap;
import org.jspecify.annotations.Nullable;

/** What generated code runs in: it reads the state here, and reports signals and faults. */
public abstract class Frame implements State {
  private static final double ROUNDING = 1e-9;
  private static final int MOST_REMEMBERED = 1 << 16;

  protected final Program program;

  /** The variables, followed by the sums of {@link StateLayout}. */
  protected int[] x;

  /** The clock that fires or fired last, or -1. */
  protected int clock = -1;

  protected double signalValue;

  private @Nullable IdentityHashMap<Expr, Code> remembered;

  /** The variables and new values of a long assignment, in pairs. */
  private int[] staged = {};

  protected Frame(Program program, int[] x) {
    this.program = program;
    this.x = x;
  }

  /** A signal occurs; {@link Program#signal} tells which. */
  protected abstract void emit(int signal, double value);

  /** An exponential clock's total rate may have changed. */
  protected void updateRate(int clock, double rate) {}

  /** Whether a clock with a law runs, 1 or 0, may have changed. */
  protected void updateRunning(int clock, int running) {}

  /** The number of copies of a clock that {@link Program#runsSeveral} may have changed. */
  protected void updateCopies(int clock, double copies) {}

  /** Re-examines the clocks that read a variable. */
  protected final void refreshReaders(int variable) {
    for (int reader : program.readers(variable)) {
      refresh(reader);
    }
  }

  /** Re-examines a clock. */
  protected final void refresh(int clock) {
    if (program.law(clock) == null) {
      updateRate(clock, program.rates().run(clock, x, this));
    } else if (program.runsSeveral(clock)) {
      updateCopies(clock, program.copies().run(clock, x, this));
    } else {
      updateRunning(clock, copiesOf(clock));
    }
  }

  @Override
  public final int get(int variable) {
    return x[variable];
  }

  @Override
  public double age(int clock) {
    return 0;
  }

  @Override
  public <S> S of(Behavior<S, ?> behavior) {
    throw new IllegalArgumentException("The model does not have this behavior: " + behavior);
  }

  /** An expression's value now. */
  public final double evaluate(Expr expression) {
    if (expression instanceof Expr.Constant constant) {
      return constant.value();
    }
    if (remembered == null || remembered.size() > MOST_REMEMBERED) {
      remembered = new IdentityHashMap<>();
    }
    Code code = remembered.get(expression);
    if (code == null) {
      code = program.formula(expression);
      remembered.put(expression, code);
    }
    return code.run(0, x, this);
  }

  /** How many copies of a clock should run now. */
  public final int copiesOf(int clock) {
    return checkedCopies(clock, program.copies().run(clock, x, this));
  }

  /** An exponential clock's rate now, summed over its copies. */
  public final double rateOf(int clock) {
    return checkedRate(clock, program.rates().run(clock, x, this));
  }

  /** An outcome's probability now. */
  public final double probabilityOf(int clock, int outcome) {
    return program.outcomes().probability(clock, outcome, this);
  }

  protected final double checkedRate(int clock, double rate) {
    if (rate >= 0 && rate < Double.POSITIVE_INFINITY) {
      return rate;
    }
    // 0.3 - 3 * 0.1 is meant to be 0.
    if (rate < 0 && rate > -1e-14) {
      return 0;
    }
    throw fault(
        clock,
        "has the rate " + rate,
        "Keep the rate finite and not negative, or stop the event there with a condition");
  }

  protected final int checkedCopies(int clock, double copies) {
    int count = (int) copies;
    if (count != copies || count < 0) {
      throw fault(clock, "has " + copies + " copies", "Make their number whole and not negative");
    }
    return count;
  }

  /** An error that names the clock, if there is one, and the state. */
  public final InputException fault(int clock, String problem, String remedy) {
    String state = " in the state " + program.layout().describe(x);
    if (clock < 0) {
      return new InputException("the model " + problem + state, remedy);
    }
    Clock culprit = program.model().clocks().get(clock);
    return new InputException("event '" + culprit.name() + "' " + problem + state, remedy)
        .at(culprit.place());
  }

  protected final InputException outOfRange(int index, long value) {
    Variable variable = program.model().variables().get(index);
    String limit =
        value < variable.min()
            ? "below its minimum " + variable.min()
            : "above its maximum " + variable.max();
    return fault(
        clock,
        "would set '" + variable.name() + "' to " + value + ", " + limit + ",",
        "Widen the range, or stop the event there with a condition");
  }

  final void stage(int position, int variable, long value) {
    if (2 * position >= staged.length) {
      staged = Arrays.copyOf(staged, 4 * (position + 1));
    }
    staged[2 * position] = variable;
    staged[2 * position + 1] = (int) value;
  }

  final void assignStaged(int count) {
    for (int position = 0; position < count; position++) {
      store(staged[2 * position], staged[2 * position + 1]);
    }
  }

  /** Sets a variable and the sums that hold it. */
  protected final void store(int variable, int value) {
    for (int slot : program.layout().sumsOf(variable)) {
      x[slot] = checkedSum((long) x[slot] + value - x[variable]);
    }
    x[variable] = value;
  }

  /** A new value for one of the {@link StateLayout}'s sums. */
  protected final int checkedSum(long sum) {
    if (sum != (int) sum) {
      throw fault(
          clock,
          "would take a sum of variables to " + sum + ", which is too large to count,",
          "Keep the variables smaller, or stop the event there with a condition");
    }
    return (int) sum;
  }

  final long whole(double value, int variable) {
    double nearest = Math.rint(value);
    if (!(Math.abs(value - nearest) <= ROUNDING)) {
      String name = program.model().variables().get(variable).name();
      throw fault(
          clock,
          "would set '" + name + "' to " + value,
          "Variables hold whole numbers: round with floor or ceil");
    }
    return (long) nearest;
  }

  final InputException failure(int index) {
    Action.Fail failure = program.failure(index);
    return fault(clock, failure.problem(), failure.remedy());
  }

  final InputException endlessLoop() {
    return fault(clock, "repeats its action without end", "Make the loop's condition turn false");
  }

  final double gauge(int index) {
    return program.model().gauges().get(index).read(this);
  }

  // Math.min and Math.max branch on longs, and queue lengths make such branches unpredictable.
  static long min(long a, long b) {
    return b + ((a - b) & ((a - b) >> 63));
  }

  static long max(long a, long b) {
    return a - ((a - b) & ((a - b) >> 63));
  }
}
