package dev.seldom.networks.internal.delay;

import dev.seldom.distributions.Exponential;
import dev.seldom.model.Distribution;
import dev.seldom.networks.internal.analysis.OfferedLoad;
import dev.seldom.networks.internal.structure.Buffer;
import dev.seldom.networks.internal.structure.NetworkStructure;
import dev.seldom.networks.internal.structure.TimeLaw;
import java.util.Objects;

/** How long those who give up have typically waited, where that is rare. */
public final class LikeliestPatience {
  private static final double[] SHARES = {1e-6, 1e-4, 1e-3, 0.01, 0.03, 0.1, 0.3, 0.6, 0.999};
  private static final double LONGEST = 1000;

  private LikeliestPatience() {}

  /** The time t at which the chance of a wait beyond t and a patience below it is greatest. */
  public static double at(NetworkStructure structure, Buffer buffer) {
    OfferedLoad traffic = new OfferedLoad(structure);
    TimeLaw patience = Objects.requireNonNull(buffer.patience());
    double typical = traffic.mean(patience);
    double mean = typical > 0 && Double.isFinite(typical) ? typical : traffic.shortestService();
    Distribution law = Objects.requireNonNullElse(patience.law(), Exponential.withMean(mean));
    double decay = new DelayDecay(structure, traffic, buffer.centre(), mean).decay(buffer, false);
    double best = mean;
    double most = Double.NEGATIVE_INFINITY;
    for (double share : SHARES) {
      double time = Bisection.edge(t -> law.logSurvival(t) > Math.log1p(-share), LONGEST * mean);
      if (Math.log(share) - decay * time > most) {
        most = Math.log(share) - decay * time;
        best = time;
      }
    }
    return best;
  }
}
