package dev.seldom.crossentropy.internal.table;

import dev.seldom.crossentropy.internal.twist.LawTwist;
import dev.seldom.crossentropy.internal.twist.RateScaling;
import dev.seldom.crossentropy.internal.twist.Twist;
import dev.seldom.model.Distribution;
import dev.seldom.model.Expr;
import dev.seldom.model.Model;
import dev.seldom.model.State;
import dev.seldom.model.Variable;
import dev.seldom.sim.Tilts;
import dev.seldom.toolkit.internal.sampling.EpisodicTask;
import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a learned measure can change in a model, and what it may depend on.
 *
 * <p>A row of factors has one for each clock's speed, in order, and then one for each outcome of
 * the clocks that have several. Those of {@link BehaviorDraws} come last. A row of sums has a
 * stretch for each factor.
 */
public final class TiltSpace implements Serializable {
  /** The places of a row of sums before this one are left to whoever keeps the row. */
  private static final int FIRST_SUM = 2;

  private static final int EFFORT_PER_STEP = 6;
  private static final int EFFORT_PER_LAW = 14;
  private static final Twist COUNTING = new RateScaling();

  private final int clocks;
  private final BehaviorDraws draws;
  private final @Nullable Twist[] twists;
  private final int[] firstOutcome;
  private final int[] firstSum;
  private final int[] lows;
  private final Expr distance;
  private final double horizon;
  private final boolean embedded;
  private final long effortPerStep;

  public TiltSpace(EpisodicTask episodes, BehaviorDraws draws, boolean hazardsOnly) {
    Model model = episodes.model();
    this.draws = draws;
    clocks = model.clocks().size();
    firstOutcome = new int[clocks + 1];
    firstOutcome[0] = clocks;
    for (int clock = 0; clock < clocks; clock++) {
      int outcomes = model.clocks().get(clock).outcomes().size();
      firstOutcome[clock + 1] = firstOutcome[clock] + (outcomes > 1 ? outcomes : 0);
    }
    twists = new Twist[firstOutcome[clocks] + draws.factors()];
    firstSum = new int[twists.length + 1];
    firstSum[0] = FIRST_SUM;
    for (int factor = 0; factor < twists.length; factor++) {
      int ofDraws = factor - firstOutcome[clocks];
      Twist twist =
          factor < clocks
              ? Twist.of(model.clocks().get(factor), hazardsOnly)
              : ofDraws >= 0 && ofDraws < draws.laws()
                  ? Twist.of(draws.law(ofDraws), hazardsOnly)
                  : COUNTING;
      twists[factor] = twist;
      firstSum[factor + 1] = firstSum[factor] + (twist == null ? 0 : twist.width());
    }
    lows = model.variables().stream().mapToInt(Variable::min).toArray();
    distance = episodes.distance();
    horizon = episodes.question().horizon();
    embedded = episodes.isChain() && Double.isInfinite(horizon);
    effortPerStep =
        EFFORT_PER_STEP
            + twists.length
            + EFFORT_PER_LAW * Stream.of(twists).filter(LawTwist.class::isInstance).count();
  }

  public int clocks() {
    return clocks;
  }

  public int variables() {
    return lows.length;
  }

  /** The length of a row of factors. */
  public int factors() {
    return twists.length;
  }

  /** The length of a row of sums. */
  public int sums() {
    return firstSum[twists.length];
  }

  /** The family behind a factor, or null if the factor changes nothing. */
  public @Nullable Twist twist(int factor) {
    return twists[factor];
  }

  public int firstSum(int factor) {
    return firstSum[factor];
  }

  /** The place of the factor for a clock's first outcome. */
  public int firstOutcome(int clock) {
    return firstOutcome[clock];
  }

  /** How many factors a clock's outcomes have: none if there is no choice. */
  public int outcomes(int clock) {
    return firstOutcome[clock + 1] - firstOutcome[clock];
  }

  /** The place of the factor for a law of the behavior, or -1. */
  public int factorOf(Distribution law) {
    int index = draws.indexOf(law);
    return index < 0 ? -1 : firstOutcome[clocks] + index;
  }

  /** The place of the factor for the first result of a choice of the behavior, or -1. */
  public int firstResultOf(double[] probabilities) {
    int index = draws.firstResultOf(probabilities);
    return index < 0 ? -1 : firstOutcome[clocks] + index;
  }

  public Expr distance() {
    return distance;
  }

  public double horizon() {
    return horizon;
  }

  /** Whether only the jumps of a chain matter, and not its holding times. */
  public boolean isEmbedded() {
    return embedded;
  }

  /** Roughly what steering adds to the cost of a step, in plain events. */
  public long effortPerStep() {
    return effortPerStep;
  }

  /** The key of a state that lies {@code gap} from the goal. */
  public long key(Grouping grouping, State state, double gap) {
    return grouping.key(state, lows, gap, grouping.byPace() ? horizon - state.time() : 0);
  }

  /** The layer in which each variable of a state lies. */
  public int[] layers(Grouping grouping, State state) {
    int[] layers = new int[lows.length];
    Arrays.setAll(layers, variable -> grouping.layer(state.get(variable), lows[variable]));
    return layers;
  }

  /** The row of factors that changes nothing. */
  public double[] ones() {
    double[] row = new double[factors()];
    Arrays.fill(row, 1);
    return row;
  }

  /** Sets the tilts from a row of factors. */
  void apply(double[] row, Tilts tilts) {
    double scale = embedded ? scaleThatKeepsTotalRate(row, tilts) : 1;
    for (int clock = 0; clock < clocks; clock++) {
      if (tilts.running(clock) == 0) {
        continue;
      }
      Twist twist = twists[clock];
      if (twist != null) {
        twist.apply(tilts, clock, row[clock] * scale);
      }
      for (int outcome = 0; outcome < outcomes(clock); outcome++) {
        tilts.favour(clock, outcome, row[firstOutcome[clock] + outcome]);
      }
    }
    if (twists.length > firstOutcome[clocks]) {
      tilts.setDelays((event, law) -> tilted(law, row));
      tilts.setChoices(probabilities -> tilted(probabilities, row));
    }
  }

  private Distribution tilted(Distribution law, double[] row) {
    int factor = factorOf(law);
    return factor >= 0 && twists[factor] instanceof LawTwist twist
        ? twist.lawFor(row[factor])
        : law;
  }

  private double[] tilted(double[] probabilities, double[] row) {
    int first = firstResultOf(probabilities);
    double[] weights = probabilities.clone();
    for (int result = 0; first >= 0 && result < weights.length; result++) {
      weights[result] *= row[first + result];
    }
    return weights;
  }

  /** Holding times that do not matter are left as they are, so that they add no variance. */
  private double scaleThatKeepsTotalRate(double[] row, Tilts tilts) {
    double total = 0;
    double steered = 0;
    for (int clock = 0; clock < clocks; clock++) {
      double rate = tilts.rate(clock);
      total += rate;
      steered += rate * row[clock];
    }
    return steered > 0 ? total / steered : 1;
  }

  /** Makes all running clocks about equally likely to fire next, and so their outcomes. */
  void balance(Tilts tilts) {
    double total = 0;
    int running = 0;
    for (int clock = 0; clock < clocks; clock++) {
      double rate = rate(tilts, clock);
      total += rate;
      running += rate > 0 ? 1 : 0;
    }
    for (int clock = 0; clock < clocks; clock++) {
      Twist twist = twists[clock];
      double rate = rate(tilts, clock);
      if (twist != null && rate > 0) {
        twist.apply(tilts, clock, total / running / rate);
      }
      for (int outcome = 0; outcome < outcomes(clock) && tilts.running(clock) > 0; outcome++) {
        double probability = tilts.probability(clock, outcome);
        tilts.favour(clock, outcome, probability > 0 ? 1 / probability : 1);
      }
    }
  }

  private double rate(Tilts tilts, int clock) {
    Twist twist = twists[clock];
    return twist == null || tilts.running(clock) == 0 ? 0 : twist.rate(tilts, clock);
  }
}
