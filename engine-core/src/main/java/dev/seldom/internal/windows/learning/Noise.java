package dev.seldom.internal.windows.learning;

import dev.seldom.internal.windows.tree.Transitions;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * How much the answer varies with what a run does in each bin, for each root of an event spent
 * there. Weights in inverse proportion to it give the least variance for the effort (as Aristoff,
 * Copperman, Simpson, Webber and Zuckerman, 2023, show for the weighted ensemble).
 */
final class Noise {
  /** The share of a plain run that is left unsplit. */
  private static final double UNSPLIT = 0.7;

  private final CoarseChain chain;
  private final double[] values;
  private final double[] noise;

  Noise(CoarseChain chain, double rewardPerEscape) {
    this.chain = chain;
    values = new double[chain.size()];
    Arrays.setAll(values, bin -> chain.value(bin, rewardPerEscape));
    noise = new double[chain.size()];
    for (int bin = 0; bin < noise.length; bin++) {
      Transitions.Row row = chain.row(bin);
      add(bin, chain.perInterval(bin, row.naturalSquares + row.forcedSquares), 1);
      add(bin, chain.perInterval(bin, row.escapes), rewardPerEscape);
      // Ending a retrial is a matter of chance too, so a run of great value must not get heavy.
      add(bin, chain.cost(bin) / chain.effortAhead(bin), values[bin]);
      addMoves(bin);
    }
    Arrays.setAll(noise, bin -> noise[bin] / Math.sqrt(chain.cost(bin)));
  }

  double of(int bin) {
    return noise[bin];
  }

  /** The noise below which most of a plain run is spent. */
  double usual() {
    double share = 0;
    for (int bin :
        IntStream.range(0, noise.length)
            .boxed()
            .sorted(Comparator.comparingDouble(this::of))
            .toList()) {
      share += chain.share(bin);
      if (share >= UNSPLIT) {
        return noise[bin];
      }
    }
    return 0;
  }

  /** Its mean over a plain run's effort. */
  double mean() {
    return IntStream.range(0, noise.length).mapToDouble(bin -> chain.share(bin) * noise[bin]).sum();
  }

  /** Forcing takes the chance out of a rise, but for how many runs come of it. */
  private void addMoves(int bin) {
    double forcedRise = 0;
    for (Transitions.Edge edge : chain.row(bin).edges) {
      int to = chain.find(edge.to);
      double change = (to < 0 ? 0 : values[to]) - values[bin];
      double forced = chain.perInterval(bin, edge.forced);
      add(bin, chain.perInterval(bin, edge.natural), change);
      if (to > 0 && Math.abs(values[to]) > Math.abs(values[bin]) && chain.visits(to) > 0) {
        add(to, forced * chain.visits(bin) / chain.visits(to), change);
        forcedRise += forced * change;
      } else {
        add(bin, forced, change);
      }
    }
    add(bin, 1, forcedRise);
  }

  /** Squares of the values would underflow. */
  private void add(int bin, double chance, double change) {
    double more = Math.sqrt(chance) * Math.abs(change);
    double larger = Math.max(more, noise[bin]);
    if (larger > 0) {
      double ratio = Math.min(more, noise[bin]) / larger;
      noise[bin] = larger * Math.sqrt(1 + ratio * ratio);
    }
  }
}
