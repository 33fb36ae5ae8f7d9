package dev.seldom.toolkit.internal.value;

import dev.seldom.model.Model;
import dev.seldom.sim.Chain;
import dev.seldom.sim.Kernel;
import dev.seldom.spi.Plan;
import dev.seldom.spi.Sampler;
import dev.seldom.spi.Task;
import dev.seldom.spi.Work;
import dev.seldom.toolkit.internal.chain.StateTable;
import dev.seldom.toolkit.internal.sampling.ChainSteering;
import dev.seldom.toolkit.internal.sampling.EpisodicTask;
import dev.seldom.toolkit.internal.sampling.WeightedWalk;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;

/**
 * The zero-variance approximation of L'Ecuyer and Tuffin (2007): a transition to y is taken in
 * proportion to p(x, y) v(y), where v stands in for the chance of a hit. Where v is not known it
 * follows the model. Immutable.
 */
public final class ValueFunction {
  private static final String STATES = "zero-variance.states";
  private static final String VALUES = "zero-variance.log-values";
  private static final String DISCOUNT = "zero-variance.discount";
  private static final String BOUNDING = "zero-variance.bounding";
  private static final String SOLVER = "solved chain";
  private static final double LARGEST_LOG_FACTOR = 600;

  /** The share of paths that follow the model itself where v is a bound. */
  private static final double DEFENSIVE_SHARE = 0.05;

  private final StateTable states;
  private final double[] logValues;
  private final double discount;
  private final boolean bounding;

  /**
   * Steers by these values.
   *
   * @param discount added to each state's total rate, to reach the target within a horizon
   * @param bounding whether v is an upper bound, so that it is 1 in unknown states and 0 only where
   *     the target is out of reach
   */
  ValueFunction(StateTable states, double[] logValues, double discount, boolean bounding) {
    this.states = states;
    this.logValues = logValues;
    this.discount = discount;
    this.bounding = bounding;
  }

  public static ValueFunction from(Plan plan) {
    return new ValueFunction(
        StateTable.from(plan, STATES),
        plan.numbers(VALUES),
        plan.number(DISCOUNT),
        plan.number(BOUNDING) != 0);
  }

  /** Whether a plan samples by the solved chain. All such plans rest on one solver. */
  public static boolean isBoundIn(Plan plan) {
    return plan.has(BOUNDING) && plan.number(BOUNDING) != 0;
  }

  /** Readies a plan for which {@link #isBoundIn} holds. */
  public static Sampler.Sampling sampling(Kernel kernel, Task task, Plan plan) {
    Model chain = EpisodicTask.asChain(kernel, task.model());
    EpisodicTask episodes = EpisodicTask.of(kernel, chain, task.question(), plan);
    ValueFunction values = from(plan);
    return batch -> values.walk(episodes, batch).fill(batch);
  }

  public Plan storeIn(Plan plan) {
    return states
        .storeIn(bounding ? plan.withSolver(SOLVER) : plan, STATES)
        .with(VALUES, logValues)
        .with(DISCOUNT, discount)
        .with(BOUNDING, bounding ? 1 : 0);
  }

  /** The refinement v1 = v^α, with α such that it gives this log chance at the start. */
  public ValueFunction matching(double logChance) {
    double power = logChance / logValues[0];
    if (!(power > 0 && power < 1)) {
      return this;
    }
    double[] raised = Arrays.stream(logValues).map(value -> value * power).toArray();
    return new ValueFunction(states, raised, discount, bounding);
  }

  public WeightedWalk walk(EpisodicTask episodes, Work work) {
    return episodes.walk(steering(episodes), bounding ? DEFENSIVE_SHARE : 0, work);
  }

  /** A steering for one walk. */
  public ChainSteering steering(EpisodicTask episodes) {
    return new Guide(episodes.hitWorth());
  }

  private final class Guide implements ChainSteering {
    private final ToDoubleFunction<int[]> worth;
    private boolean left;

    Guide(ToDoubleFunction<int[]> worth) {
      this.worth = worth;
    }

    @Override
    public void begin() {
      left = false;
    }

    @Override
    public void steer(Chain chain, int[] state, double time, double[] rates, int transitions) {
      int row = left ? -1 : states.indexOf(state);
      if (row < 0) {
        // A bound draws paths out of the known states, so one that came back would never end.
        left = bounding;
      } else if (logValues[row] > Double.NEGATIVE_INFINITY) {
        favour(chain, row, rates, transitions);
      } else if (bounding) {
        Arrays.fill(rates, 0, transitions, 0);
      }
    }

    private void favour(Chain chain, int row, double[] rates, int transitions) {
      double total = 0;
      for (int t = 0; t < transitions; t++) {
        double logValue =
            switch (chain.fate(t)) {
              case HIT -> Math.log(worth.applyAsDouble(chain.successor(t)));
              case MISSED -> Double.NEGATIVE_INFINITY;
              case OPEN -> logValue(chain.successor(t), row);
            };
        rates[t] *= Math.exp(Math.min(logValue - logValues[row], LARGEST_LOG_FACTOR));
        total += rates[t];
      }
      for (int t = 0; t < transitions && total > 0; t++) {
        rates[t] *= (chain.totalRate() + discount) / total;
      }
    }
  }

  /** log v of a successor of this row. Without a bound, an unknown one is as good as the row. */
  private double logValue(int[] successor, int row) {
    int next = states.indexOf(successor);
    if (bounding) {
      return next < 0 ? 0 : logValues[next];
    }
    return next < 0 || logValues[next] == Double.NEGATIVE_INFINITY
        ? logValues[row]
        : logValues[next];
  }
}
