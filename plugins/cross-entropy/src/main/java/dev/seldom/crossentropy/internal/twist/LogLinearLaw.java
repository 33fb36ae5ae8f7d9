package dev.seldom.crossentropy.internal.twist;

import dev.seldom.distributions.Tiltable;
import dev.seldom.model.Distribution;
import dev.seldom.toolkit.internal.sampling.LogWeights;
import java.util.Arrays;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;

/**
 * A law whose log density is straight between nodes, and goes on beyond the last. Its exponential
 * tilts have a closed form, so it stands in for a light-tailed law whose own have none. Weights use
 * the true law's density, so the small difference adds no bias.
 */
final class LogLinearLaw implements Tiltable {
  private static final double FIRST_HAZARD = 1e-12;
  private static final double LAST_HAZARD = 300;

  private final double[] nodes;
  private final double[] slopes;
  private final double[] logDensities;
  private final double[] logSurvivals;

  /** The log of the mass that the given heights had, before it was scaled to 1. */
  private final double logMass;

  private LogLinearLaw(double[] nodes, double[] logHeights, double[] slopes) {
    this.nodes = nodes;
    this.slopes = slopes;
    double[] logTails = new double[nodes.length + 1];
    logTails[nodes.length] = Double.NEGATIVE_INFINITY;
    for (int piece = nodes.length - 1; piece >= 0; piece--) {
      logTails[piece] =
          LogWeights.logSum(logHeights[piece] + logSpan(piece, nodes[piece]), logTails[piece + 1]);
    }
    logMass = logTails[0];
    logDensities = Arrays.stream(logHeights).map(height -> height - logTails[0]).toArray();
    logSurvivals = Arrays.stream(logTails).map(tail -> tail - logTails[0]).toArray();
  }

  /** The law that follows one with a positive, log-concave density on all positive times. */
  static LogLinearLaw following(Distribution law) {
    double[] nodes =
        DoubleStream.concat(
                DoubleStream.of(0),
                DoubleStream.iterate(
                        FIRST_HAZARD, h -> h < LAST_HAZARD, h -> h * (h < 0.01 ? 2 : 1.25))
                    .map(hazard -> LawTwist.timeAtHazard(law, hazard)))
            .distinct()
            .toArray();
    double[] heights = Arrays.stream(nodes).map(law::logDensity).toArray();
    heights[0] = heights[1];
    double[] slopes = new double[nodes.length];
    for (int piece = 0; piece < slopes.length; piece++) {
      int from = Math.min(piece, nodes.length - 2);
      slopes[piece] = (heights[from + 1] - heights[from]) / (nodes[from + 1] - nodes[from]);
    }
    return new LogLinearLaw(nodes, heights, slopes);
  }

  private int pieceOf(double x) {
    int found = Arrays.binarySearch(nodes, x);
    return found >= 0 ? found : Math.max(-found - 2, 0);
  }

  private double widthBeyond(int piece, double x) {
    return piece == nodes.length - 1 ? Double.POSITIVE_INFINITY : nodes[piece + 1] - x;
  }

  /** The log of the mass from x to the end of its piece, over the density at x. */
  private double logSpan(int piece, double x) {
    double width = widthBeyond(piece, x);
    double rise = slopes[piece] * width;
    return rise == 0
        ? Math.log(width)
        : Math.max(rise, 0) + Math.log(-Math.expm1(-Math.abs(rise)) / Math.abs(slopes[piece]));
  }

  private double logDensity(int piece, double x) {
    return logDensities[piece] + slopes[piece] * (x - nodes[piece]);
  }

  @Override
  public double logDensity(double x) {
    return x < 0 ? Double.NEGATIVE_INFINITY : logDensity(pieceOf(x), x);
  }

  @Override
  public double logSurvival(double x) {
    int piece = pieceOf(x);
    return x <= 0
        ? 0
        : LogWeights.logSum(logDensity(piece, x) + logSpan(piece, x), logSurvivals[piece + 1]);
  }

  @Override
  public double sample(RandomGenerator random) {
    return sampleRemaining(0, random);
  }

  /** Draws the piece, and then a truncated exponential distance from its likelier end. */
  @Override
  public double sampleRemaining(double age, RandomGenerator random) {
    double logLeft = logSurvival(age) - random.nextExponential();
    int piece = pieceOf(age);
    while (logSurvivals[piece + 1] > logLeft) {
      piece++;
    }
    double from = Math.max(age, nodes[piece]);
    double width = widthBeyond(piece, from);
    double rate = Math.abs(slopes[piece]);
    double share = random.nextDouble();
    double distance =
        rate == 0 ? share * width : -Math.log1p(share * Math.expm1(-rate * width)) / rate;
    return from - age + (slopes[piece] > 0 ? Math.max(width - distance, 0) : distance);
  }

  @Override
  public double mean() {
    return meanBeyond(0);
  }

  /** A difference quotient of the mean, which is the variance by the theory of tilts. */
  @Override
  public double variance() {
    double step = 1e-4 / mean();
    return (tilted(step).mean() - tilted(-step).mean()) / (2 * step);
  }

  @Override
  public double meanBeyond(double y) {
    double logTail = logSurvival(y);
    double left = 0;
    for (int piece = pieceOf(y); piece < nodes.length; piece++) {
      double from = Math.max(y, nodes[piece]);
      double share = Math.exp(logDensity(piece, from) + logSpan(piece, from) - logTail);
      left += share * (from - y + meanWithin(slopes[piece], widthBeyond(piece, from)));
    }
    return y + left;
  }

  private static double meanWithin(double slope, double width) {
    if (Double.isInfinite(width)) {
      return -1 / slope;
    }
    return Math.abs(slope * width) < 1e-5
        ? width / 2
        : -width / Math.expm1(-slope * width) - 1 / slope;
  }

  @Override
  public double tiltLimit() {
    return -slopes[slopes.length - 1];
  }

  @Override
  public LogLinearLaw tilted(double theta) {
    double[] heights = new double[nodes.length];
    Arrays.setAll(heights, node -> logDensities[node] + theta * nodes[node]);
    return new LogLinearLaw(
        nodes, heights, Arrays.stream(slopes).map(slope -> slope + theta).toArray());
  }

  @Override
  public double logMgf(double theta) {
    return theta < tiltLimit() ? tilted(theta).logMass : Double.POSITIVE_INFINITY;
  }

  @Override
  public String toString() {
    return "log-linear(nodes "
        + Arrays.toString(nodes)
        + ", slopes "
        + Arrays.toString(slopes)
        + ")";
  }
}
