package dev.seldom.internal.compile;

import dev.seldom.model.Clock;
import dev.seldom.model.Expr;
import dev.seldom.model.InputException;
import dev.seldom.model.Model;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;

/** Numbers all outcomes of all clocks as transitions, and picks among a clock's. */
public final class Outcomes {
  private static final double ROUNDING = 1e-9;

  private final int[] first;
  private final boolean[] varies;
  private final double[] fixed;
  private final double[] cumulative;
  private final Code varying;

  Outcomes(Model model, StateLayout layout) {
    List<Clock> clocks = model.clocks();
    List<Expr> all =
        clocks.stream()
            .flatMap(c -> c.outcomes().stream())
            .map(Clock.Outcome::probability)
            .toList();
    first = new int[clocks.size() + 1];
    varies = new boolean[clocks.size()];
    fixed = new double[all.size()];
    cumulative = new double[all.size()];
    boolean anyVaries = false;
    for (int c = 0; c < clocks.size(); c++) {
      first[c + 1] = first[c] + clocks.get(c).outcomes().size();
      varies[c] =
          !all.subList(first[c], first[c + 1]).stream().allMatch(Expr.Constant.class::isInstance);
      anyVaries |= varies[c];
      if (!varies[c]) {
        tabulate(clocks.get(c), first[c]);
      }
    }
    varying =
        ClassBuilder.compile(
            anyVaries ? all.size() : 0, (t, body) -> new ExprWriter(layout, body).real(all.get(t)));
  }

  private void tabulate(Clock clock, int offset) {
    double[] given =
        clock.outcomes().stream()
            .mapToDouble(o -> ((Expr.Constant) o.probability()).value())
            .toArray();
    double sum = Arrays.stream(given).reduce(0, Double::sum);
    if (!(Math.abs(sum - 1) <= ROUNDING) || Arrays.stream(given).anyMatch(p -> p < 0)) {
      throw new InputException(
              "event '"
                  + clock.name()
                  + "' has the outcome probabilities "
                  + Arrays.toString(given),
              "Make them sum to 1, with none negative")
          .at(clock.place());
    }
    double below = 0;
    for (int i = 0; i < given.length; i++) {
      below += given[i];
      fixed[offset + i] = given[i] / sum;
      cumulative[offset + i] = below / sum;
    }
  }

  /** The transition of a clock's first outcome; past the last clock, the number of transitions. */
  public int first(int clock) {
    return first[clock];
  }

  public int count(int clock) {
    return first[clock + 1] - first[clock];
  }

  /** The probability of a transition whose clock's probabilities do not depend on the state. */
  public double fixedProbability(int transition) {
    return fixed[transition];
  }

  /** Fails unless a clock's probabilities sum to 1 in the frame's state. */
  public void check(int clock, Frame frame) {
    if (varies[clock]) {
      double sum = 0;
      for (int outcome = 0; outcome < count(clock); outcome++) {
        sum += probability(clock, outcome, frame);
      }
      if (!(Math.abs(sum - 1) <= ROUNDING)) {
        throw frame.fault(
            clock, "has outcome probabilities that sum to " + sum, "Make them sum to 1");
      }
    }
  }

  double probability(int clock, int outcome, Frame frame) {
    if (!varies[clock]) {
      return fixed[first[clock] + outcome];
    }
    double probability = varying.run(first[clock] + outcome, frame.x, frame);
    if (!(probability >= -ROUNDING)) {
      throw frame.fault(
          clock,
          "has an outcome of probability " + probability,
          "Keep each between 0 and 1, and their sum at most 1");
    }
    return Math.max(0, probability);
  }

  /** Draws a clock's outcome. */
  public int pick(int clock, Frame frame, RandomGenerator random) {
    if (varies[clock]) {
      return pickVarying(clock, frame, random.nextDouble());
    }
    int from = first[clock];
    int last = first[clock + 1] - 1;
    if (from == last) {
      return 0;
    }
    double u = random.nextDouble();
    int outcome = last - from;
    for (int t = from; t < last; t++) {
      outcome -= (int) (Double.doubleToRawLongBits(u - cumulative[t]) >>> 63);
    }
    return outcome;
  }

  private int pickVarying(int clock, Frame frame, double u) {
    check(clock, frame);
    int picked = 0;
    double left = u;
    for (int outcome = 0; outcome < count(clock) && left >= 0; outcome++) {
      double probability = probability(clock, outcome, frame);
      picked = probability > 0 ? outcome : picked;
      left -= probability;
    }
    return picked;
  }
}
