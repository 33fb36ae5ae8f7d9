package dev.seldom.truncation.internal.checker;

import dev.seldom.run.Interval;
import dev.seldom.toolkit.internal.target.Enclosure;
import dev.seldom.truncation.internal.problem.BoundedValue;
import dev.seldom.truncation.internal.problem.WorkBudget;
import dev.seldom.truncation.internal.solver.GaussSeidel;
import dev.seldom.truncation.internal.solver.OccupancyBounds;
import dev.seldom.truncation.internal.solver.PoissonWeights;
import dev.seldom.truncation.internal.solver.SparseMatrix;
import dev.seldom.truncation.internal.solver.StationarySolver;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Jensen's uniformisation on a subchain: the distribution after k steps, weighted by the Poisson
 * chance of k steps.
 *
 * <p>Long horizons are cut short. If a step changes every state's mass by a factor between a and b,
 * so do all later ones, and their weighted sum has a closed form. The factors meet as the chain
 * becomes quasi-stationary.
 */
final class Uniformisation {
  private static final double ONE = 0x1p400;

  /** Steps that have not settled after this much work, nor will end after ten times it, stop. */
  private static final double PATIENCE = 3e10;

  private final TransientChain chain;
  private final double precision;
  private final WorkBudget budget;
  private final SparseMatrix into;
  private final int[] blocks;
  private final double[] stay;
  private final double[] time;

  /** For each block, its mass in goals, and its flows to goals and to the frontier. */
  private final double[][] sums;

  private double[] mass;
  private double[] next;
  private @Nullable PoissonWeights poisson;
  private int step;
  private double hit;
  private double lost;
  private double mismatch = Double.NaN;
  private boolean finished;

  Uniformisation(TransientChain chain, double precision, WorkBudget budget) {
    this.chain = chain;
    this.precision = precision;
    this.budget = budget;
    into = chain.subchain.rates().transposed();
    for (int e = 0; e < into.entries(); e++) {
      into.value[e] /= chain.stepRate;
    }
    blocks = into.blocks();
    sums = new double[blocks.length - 1][];
    stay = new double[into.size()];
    for (int state = 0; state < stay.length; state++) {
      stay[state] = chain.stay(state);
    }
    time = new double[into.size()];
    mass = new double[into.size()];
    next = new double[into.size()];
    mass[0] = ONE;
  }

  /** Roughly the time spent in each state, up to a common factor. It grows with the steps. */
  double[] time() {
    return time;
  }

  boolean isFinished() {
    return finished;
  }

  double workLeft() {
    return Math.max(0, chain.steps - step) * stepCost();
  }

  boolean isStuck() {
    return step > 1e9 || ((double) step * stepCost() > PATIENCE && workLeft() > 10 * PATIENCE);
  }

  BoundedValue advance() {
    for (int batch = 8 + Math.min(step / 8, (int) (1e8 / stepCost())); batch > 0; batch--) {
      takeStep();
    }
    double held = 0;
    for (double own : mass) {
      held += own;
    }
    double rest = atLeast(step) * held;
    finished = rest <= 1e-15 * hit || rest < 1e-305 * ONE;
    Enclosure hits = new Enclosure(hit, hit + rest);
    Enclosure losses = Enclosure.of(lost);
    Enclosure factor = GaussSeidel.ratios(next, mass);
    if (step < PoissonWeights.fewest(chain.steps) && factor.upper() < 1 + 1 / chain.steps + 1e-13) {
      if (factor.width() < 2e-14 && factor.width() * chain.steps > precision / 4) {
        Optional<BoundedValue> settled = settled(held);
        if (settled.isPresent()) {
          finished = true;
          return settled.get();
        }
      }
      Enclosure decay = Enclosure.of(1).minus(factor);
      hits = hitsAhead(decay).within(new Enclosure(0, rest)).plus(Enclosure.of(hit));
      losses = flowAhead(chain.lossRate, decay).within(new Enclosure(0, rest)).plus(losses);
    } else if (rest > lost && rest > precision * hit) {
      // What will still be lost is not known yet, so neither is where the subchain should grow.
      return answer(hits.plus(new Enclosure(0, lost)), Enclosure.ZERO, Interval.BOUNDS);
    }
    return answer(hits, losses, Interval.BOUNDS);
  }

  /**
   * The answer once the distribution has stopped changing its shape, if the horizon is so far that
   * rounding blurs the factors. The decay is then the flow out of the subchain. A slower change
   * would go unseen, so the shape is checked against the chain that restarts on leaving.
   */
  private Optional<BoundedValue> settled(double held) {
    double decay = dot(chain.exitRate) / held / chain.stepRate;
    if (decay * precision > 1e-13) {
      return Optional.empty();
    }
    if (Double.isNaN(mismatch)) {
      mismatch = chain.restarting().map(rates -> mismatch(rates, held)).orElse(1.0);
    }
    if (mismatch > precision / 4) {
      return Optional.empty();
    }
    Enclosure hits =
        hitsAhead(Enclosure.of(decay)).plus(Enclosure.of(hit)).widened(mismatch + 1e-10);
    Enclosure losses = flowAhead(chain.lossRate, Enclosure.of(decay)).plus(Enclosure.of(lost));
    return Optional.of(answer(hits, losses, Interval.APPROXIMATE));
  }

  /** How far the weight of goals and exits differs from that in the restarting chain. */
  private double mismatch(SparseMatrix restarting, double held) {
    StationarySolver stationary = new StationarySolver(restarting, budget);
    List<double[]> measures = List.of(chain.goal, chain.hitRate, chain.exitRate);
    while (true) {
      OccupancyBounds reference = stationary.advance();
      double doubt = 0;
      double worst = 0;
      for (double[] weights : measures) {
        Enclosure expected = reference.weighted(weights).over(reference.total());
        if (expected.upper() > BoundedValue.SMALLEST) {
          doubt = Math.max(doubt, expected.width() / expected.lower());
          worst =
              Math.max(
                  worst,
                  expected.hull(Enclosure.of(dot(weights) / held)).width() / expected.lower());
        }
      }
      if (doubt < precision / 16 || stationary.isFinished()) {
        return worst;
      }
    }
  }

  /** What the steps to come add to the answer, if each takes this share off every state's mass. */
  private Enclosure hitsAhead(Enclosure decay) {
    Enclosure survival = new GeometricDecay(decay, step, chain.steps).survival();
    return flowAhead(chain.hitRate, decay).plus(survival.scaled(dot(chain.goal)));
  }

  private Enclosure flowAhead(double[] rates, Enclosure decay) {
    return new GeometricDecay(decay, step, chain.steps)
        .lifetime()
        .scaled(dot(rates) / chain.stepRate);
  }

  private static BoundedValue answer(Enclosure hits, Enclosure losses, Interval interval) {
    return TransientChain.answer(hits.scaled(1 / ONE), losses.scaled(1 / ONE), interval);
  }

  private void takeStep() {
    double ending = step < PoissonWeights.fewest(chain.steps) ? 0 : poisson().exactly(step);
    double continuing = atLeast(step + 1);
    budget.inParallel(sums.length, block -> sums[block] = move(block, continuing));
    for (double[] sum : sums) {
      hit += ending * sum[0] + continuing * (sum[1] / chain.stepRate);
      lost += continuing * (sum[2] / chain.stepRate);
    }
    double[] spare = mass;
    mass = next;
    next = spare;
    step++;
    budget.spend(stepCost());
  }

  private double[] move(int block, double weight) {
    double inGoal = 0;
    double hitting = 0;
    double losing = 0;
    for (int state = blocks[block]; state < blocks[block + 1]; state++) {
      double own = mass[state];
      inGoal += own * chain.goal[state];
      hitting += own * chain.hitRate[state];
      losing += own * chain.lossRate[state];
      time[state] += own * weight;
      double after = own * stay[state] + into.rowTimes(state, mass);
      next[state] = after < OccupancyBounds.NEGLIGIBLE ? 0 : after;
    }
    return new double[] {inGoal, hitting, losing};
  }

  private long stepCost() {
    return into.sweepCost() + 2L * into.size() + 50;
  }

  private double atLeast(int steps) {
    return steps <= PoissonWeights.fewest(chain.steps) ? 1 : poisson().atLeast(steps);
  }

  /** Made when first needed, as most long horizons never come near their mean. */
  private PoissonWeights poisson() {
    if (poisson == null) {
      poisson = new PoissonWeights(chain.steps);
    }
    return poisson;
  }

  private double dot(double[] weights) {
    double sum = 0;
    for (int state = 0; state < mass.length; state++) {
      sum += mass[state] * weights[state];
    }
    return sum;
  }
}
