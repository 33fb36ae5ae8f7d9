package dev.seldom.crossentropy.internal.twist;

import dev.seldom.distributions.Tiltable;
import java.io.Serializable;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Tilts a law's density by e^(θx), with θ = θ₀(1 - factor), which divides the mean of a gamma law
 * by the factor.
 *
 * <p>The best θ solves equation (2) of de Boer (RESIM 2004). With r(y) = E_θ[X - y | X &gt; y] it
 * reads: the sum of the waits, less r at the start of each, plus r at the end of each that the
 * clock outlasts, is 0. The ages are spread over a few nodes between which r is nearly straight, so
 * the equation can be solved, and groups pooled, without keeping the paths.
 */
public final class ExponentialTilting extends LawTwist {
  private static final int NODES = 20;
  private static final int FIRST_NODE = 2;

  private final Tiltable law;
  private final double mean;
  private final double thetaScale;
  private final double[] nodes = new double[NODES];
  private final @Nullable Residuals[] residuals;

  ExponentialTilting(Tiltable law) {
    super(law, 0.01 * Math.max(0.1, Math.min(Math.sqrt(law.variance()) / law.mean(), 1)));
    this.law = law;
    mean = law.mean();
    thetaScale = Math.min(mean / law.variance(), law.tiltLimit());
    residuals = new Residuals[rungs()];
    for (int node = 1; node < NODES; node++) {
      nodes[node] = timeAtHazard(law, 0.002 * node * node * node);
    }
  }

  @Override
  Tiltable twisted(double factor) {
    return law.tilted(thetaScale * (1 - factor));
  }

  @Override
  public int width() {
    return FIRST_NODE + NODES;
  }

  @Override
  public void record(Recorder recorder, int at, double age, double wait, boolean fired) {
    recorder.note(at + EXPOSURE, wait);
    spread(recorder, at + FIRST_NODE, age, -1);
    if (!fired) {
      spread(recorder, at + FIRST_NODE, age + wait, 1);
    }
  }

  private void spread(Recorder recorder, int at, double age, double sign) {
    int below = 0;
    while (below < NODES - 2 && age > nodes[below + 1]) {
      below++;
    }
    double share =
        age >= nodes[below + 1] ? 1 : (age - nodes[below]) / (nodes[below + 1] - nodes[below]);
    recorder.note(at + below, sign * (1 - share));
    recorder.note(at + below + 1, sign * share);
  }

  @Override
  public double score(double[] sums, int at, double logFactor) {
    int rung = rung(logFactor);
    Residuals atNodes = residuals[rung];
    if (atNodes == null) {
      atNodes = new Residuals((Tiltable) law(rung), nodes);
      residuals[rung] = atNodes;
    }
    double left = sums[at + EXPOSURE];
    for (int node = 0; node < NODES; node++) {
      left += sums[at + FIRST_NODE + node] * atNodes.means[node];
    }
    return -factor(rung) * left / mean;
  }

  /** The mean time left at each node. The final field makes it safe to share without a lock. */
  private static final class Residuals implements Serializable {
    private final double[] means;

    Residuals(Tiltable tilted, double[] nodes) {
      means = Arrays.stream(nodes).map(age -> tilted.meanBeyond(age) - age).toArray();
    }
  }
}
