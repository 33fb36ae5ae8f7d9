package dev.seldom.truncation.internal;

import dev.seldom.run.Interval;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Jensen's uniformisation on a region: the distribution after k steps, weighted by the Poisson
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

  private final Horizon horizon;
  private final double precision;
  private final Means means;
  private final Matrix into;
  private final int[] blocks;
  private final double[] stay;
  private final double[] time;

  /** For each block, its mass in goals, and its flows to goals and to the frontier. */
  private final double[][] sums;

  private double[] mass;
  private double[] next;
  private @Nullable Poisson poisson;
  private int step;
  private double hit;
  private double lost;
  private double mismatch = Double.NaN;
  private boolean finished;

  Uniformisation(Horizon horizon, double precision, Means means) {
    this.horizon = horizon;
    this.precision = precision;
    this.means = means;
    into = horizon.region.rates().transposed();
    for (int e = 0; e < into.entries(); e++) {
      into.value[e] /= horizon.pace;
    }
    blocks = into.blocks();
    sums = new double[blocks.length - 1][];
    stay = new double[into.size()];
    for (int state = 0; state < stay.length; state++) {
      stay[state] = horizon.stay(state);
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
    return Math.max(0, horizon.steps - step) * stepCost();
  }

  boolean isStuck() {
    return step > 1e9 || ((double) step * stepCost() > PATIENCE && workLeft() > 10 * PATIENCE);
  }

  Answer advance() {
    for (int batch = 8 + Math.min(step / 8, (int) (1e8 / stepCost())); batch > 0; batch--) {
      takeStep();
    }
    double held = 0;
    for (double own : mass) {
      held += own;
    }
    double rest = atLeast(step) * held;
    finished = rest <= 1e-15 * hit || rest < 1e-305 * ONE;
    Range hits = new Range(hit, hit + rest);
    Range losses = Range.of(lost);
    Range factor = Sweeps.ratios(next, mass);
    if (step < Poisson.fewest(horizon.steps) && factor.upper() < 1 + 1 / horizon.steps + 1e-13) {
      if (factor.width() < 2e-14 && factor.width() * horizon.steps > precision / 4) {
        Optional<Answer> settled = settled(held);
        if (settled.isPresent()) {
          finished = true;
          return settled.get();
        }
      }
      Range decay = Range.of(1).minus(factor);
      hits = hitsAhead(decay).within(new Range(0, rest)).plus(Range.of(hit));
      losses = flowAhead(horizon.lossRate, decay).within(new Range(0, rest)).plus(losses);
    } else if (rest > lost && rest > precision * hit) {
      // What will still be lost is not known yet, so neither is where the region should grow.
      return answer(hits.plus(new Range(0, lost)), Range.ZERO, Interval.BOUNDS);
    }
    return answer(hits, losses, Interval.BOUNDS);
  }

  /**
   * The answer once the distribution has stopped changing its shape, if the horizon is so far that
   * rounding blurs the factors. The decay is then the flow out of the region. A slower change would
   * go unseen, so the shape is checked against the chain that restarts on leaving.
   */
  private Optional<Answer> settled(double held) {
    double decay = dot(horizon.exitRate) / held / horizon.pace;
    if (decay * precision > 1e-13) {
      return Optional.empty();
    }
    if (Double.isNaN(mismatch)) {
      mismatch = horizon.restarting().map(rates -> mismatch(rates, held)).orElse(1.0);
    }
    if (mismatch > precision / 4) {
      return Optional.empty();
    }
    Range hits = hitsAhead(Range.of(decay)).plus(Range.of(hit)).widened(mismatch + 1e-10);
    Range losses = flowAhead(horizon.lossRate, Range.of(decay)).plus(Range.of(lost));
    return Optional.of(answer(hits, losses, Interval.APPROXIMATE));
  }

  /** How far the weight of goals and exits differs from that in the restarting chain. */
  private double mismatch(Matrix restarting, double held) {
    Stationary stationary = new Stationary(restarting, means);
    List<double[]> measures = List.of(horizon.goal, horizon.hitRate, horizon.exitRate);
    while (true) {
      Occupancy reference = stationary.advance();
      double doubt = 0;
      double worst = 0;
      for (double[] weights : measures) {
        Range expected = reference.weighted(weights).over(reference.total());
        if (expected.upper() > Answer.SMALLEST) {
          doubt = Math.max(doubt, expected.width() / expected.lower());
          worst =
              Math.max(
                  worst, expected.hull(Range.of(dot(weights) / held)).width() / expected.lower());
        }
      }
      if (doubt < precision / 16 || stationary.isFinished()) {
        return worst;
      }
    }
  }

  /** What the steps to come add to the answer, if each takes this share off every state's mass. */
  private Range hitsAhead(Range decay) {
    Range survival = new Decay(decay, step, horizon.steps).survival();
    return flowAhead(horizon.hitRate, decay).plus(survival.scaled(dot(horizon.goal)));
  }

  private Range flowAhead(double[] rates, Range decay) {
    return new Decay(decay, step, horizon.steps).lifetime().scaled(dot(rates) / horizon.pace);
  }

  private static Answer answer(Range hits, Range losses, Interval interval) {
    return Horizon.answer(hits.scaled(1 / ONE), losses.scaled(1 / ONE), interval);
  }

  private void takeStep() {
    double ending = step < Poisson.fewest(horizon.steps) ? 0 : poisson().exactly(step);
    double continuing = atLeast(step + 1);
    means.inParallel(sums.length, block -> sums[block] = move(block, continuing));
    for (double[] sum : sums) {
      hit += ending * sum[0] + continuing * (sum[1] / horizon.pace);
      lost += continuing * (sum[2] / horizon.pace);
    }
    double[] spare = mass;
    mass = next;
    next = spare;
    step++;
    means.spend(stepCost());
  }

  private double[] move(int block, double weight) {
    double inGoal = 0;
    double hitting = 0;
    double losing = 0;
    for (int state = blocks[block]; state < blocks[block + 1]; state++) {
      double own = mass[state];
      inGoal += own * horizon.goal[state];
      hitting += own * horizon.hitRate[state];
      losing += own * horizon.lossRate[state];
      time[state] += own * weight;
      double after = own * stay[state] + into.rowTimes(state, mass);
      next[state] = after < Occupancy.NEGLIGIBLE ? 0 : after;
    }
    return new double[] {inGoal, hitting, losing};
  }

  private long stepCost() {
    return into.sweepCost() + 2L * into.size() + 50;
  }

  private double atLeast(int steps) {
    return steps <= Poisson.fewest(horizon.steps) ? 1 : poisson().atLeast(steps);
  }

  /** Made when first needed, as most long horizons never come near their mean. */
  private Poisson poisson() {
    if (poisson == null) {
      poisson = new Poisson(horizon.steps);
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
