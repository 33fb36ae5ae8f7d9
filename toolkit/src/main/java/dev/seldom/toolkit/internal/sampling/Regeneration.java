package dev.seldom.toolkit.internal.sampling;

import dev.seldom.model.Clock;
import dev.seldom.model.Expr;
import dev.seldom.model.Model;
import dev.seldom.model.Operator;
import dev.seldom.model.Question;
import dev.seldom.sim.Kernel;
import dev.seldom.sim.Simulator;
import dev.seldom.sim.Trajectory;
import dev.seldom.spi.Work;
import dev.seldom.toolkit.internal.chain.StateTable;
import dev.seldom.toolkit.internal.target.Expressions;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds a state in which a model starts afresh: one that keeps recurring with every running
 * non-exponential clock at age 0. The most frequent one gives the shortest cycles.
 */
public final class Regeneration {
  private static final int RUNS = 8;
  private static final int FIRST_STEPS = 2_000;
  private static final int MOST_STEPS = 200_000;
  private static final int LEAST_VISITS = 10;
  private static final int MOST_VALUES = 1 << 22;

  // Further runs look for other closed classes: at least the few, and more while steps are left.
  private static final int FEW_APPROACHES = 150;
  private static final int MOST_APPROACHES = 5_000;
  private static final int APPROACH_STEPS = 300_000;
  private static final int LONGEST_APPROACH = 10 * MOST_STEPS;

  private final Model model;
  private final int[] clocksWithLaws;
  private final boolean[] hidden;

  Regeneration(Model model) {
    this.model = model;
    List<Clock> clocks = model.clocks();
    clocksWithLaws =
        IntStream.range(0, clocks.size()).filter(c -> clocks.get(c).law().isPresent()).toArray();
    hidden = new boolean[clocks.size()];
    for (int c = 0; c < hidden.length; c++) {
      hidden[c] = clocks.get(c).tags().contains(Clock.HIDDEN);
    }
  }

  /** The condition that the variables are as at the start. */
  public static Expr returnTo(Model model) {
    Stream<Expr> atStart = model.variables().stream().map(v -> v.isEqualTo(v.initial()));
    return Expr.apply(Operator.AND, Stream.concat(Stream.of(Expr.of(1)), atStart).toList());
  }

  /** Whether every such return starts a model afresh, since nothing with a memory runs then. */
  public static boolean isAtEveryReturn(Model model) {
    int[] start = model.initialState();
    return model.behavior().isEmpty()
        && start.length > 0
        && model.clocks().stream()
            .allMatch(c -> c.law().isEmpty() || Expressions.value(c.copies(), start) == 0);
  }

  /**
   * Whether the trajectory has no memory but its variables, and did not get here by a hidden step.
   */
  boolean isFresh(Trajectory trajectory) {
    for (int clock : clocksWithLaws) {
      if (trajectory.age(clock) > 0) {
        return false;
      }
    }
    return trajectory.lastClock() < 0 || !hidden[trajectory.lastClock()];
  }

  /** The state in which cycles begin. A steady state needs one that no run can avoid. */
  Optional<int[]> startOfCycles(Kernel kernel, Question question, Work work) {
    Simulator simulator = kernel.simulator(model, question);
    Optional<int[]> best = find(simulator, work);
    return question instanceof Question.LongRun
        ? best.filter(state -> isAlwaysReached(state, simulator, work))
        : best;
  }

  /**
   * The best state that every one of several runs keeps visiting. Runs that settle in different
   * closed classes share none, and cycles from one class would give a wrong steady state.
   */
  private Optional<int[]> find(Simulator simulator, Work work) {
    for (int steps = FIRST_STEPS; steps <= MOST_STEPS; steps *= 10) {
      StateTable states = new StateTable(model.variables());
      int[] fewest = visits(simulator, work, steps, states, true);
      for (int run = 1; run < RUNS && most(fewest) >= 0; run++) {
        int[] visits = visits(simulator, work, steps, states, false);
        for (int i = 0; i < fewest.length; i++) {
          fewest[i] = Math.min(fewest[i], visits[i]);
        }
      }
      if (most(fewest) >= 0) {
        return Optional.of(states.get(most(fewest), new int[model.variables().size()]));
      }
    }
    return Optional.empty();
  }

  /**
   * Whether many runs from the start all come to this state. They end there, so they are short, and
   * can show a closed class that is too unlikely for the few runs of {@link #find}.
   */
  private boolean isAlwaysReached(int[] state, Simulator simulator, Work work) {
    if (Arrays.equals(state, model.initialState())) {
      return true;
    }
    Trajectory trajectory = work.start(simulator);
    long steps = 0;
    for (int run = 0; run < (steps < APPROACH_STEPS ? MOST_APPROACHES : FEW_APPROACHES); run++) {
      trajectory.reset();
      work.charge(state.length);
      for (int step = 0; !isAt(state, trajectory); step++, steps++) {
        if (step == LONGEST_APPROACH || !trajectory.step() || trajectory.lastClock() < 0) {
          return false;
        }
      }
    }
    return true;
  }

  private boolean isAt(int[] state, Trajectory trajectory) {
    for (int v = 0; v < state.length; v++) {
      if (trajectory.get(v) != state[v]) {
        return false;
      }
    }
    return isFresh(trajectory);
  }

  /** Counts the fresh visits to each state in the second half of a run. */
  private int[] visits(
      Simulator simulator, Work work, int steps, StateTable states, boolean adding) {
    Trajectory trajectory = work.start(simulator);
    int[] state = new int[model.variables().size()];
    int[] visits = new int[Math.min(steps, 1 + MOST_VALUES / (1 + state.length))];
    for (int step = 0; step < steps; step++) {
      if (!trajectory.step() || trajectory.lastClock() < 0) {
        trajectory.reset();
      } else if (2 * step >= steps && isFresh(trajectory)) {
        Arrays.setAll(state, trajectory::get);
        work.charge(state.length / 8);
        boolean room = adding && states.size() < visits.length;
        int index = room ? states.add(state) : states.indexOf(state);
        if (index >= 0) {
          visits[index]++;
        }
      }
    }
    return visits;
  }

  private static int most(int[] visits) {
    int best = 0;
    for (int i = 1; i < visits.length; i++) {
      best = visits[i] > visits[best] ? i : best;
    }
    return visits[best] >= LEAST_VISITS ? best : -1;
  }
}
