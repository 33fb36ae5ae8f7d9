package dev.seldom.truncation.internal;

/**
 * Answers a question whose horizon is short for the way to the target. Most probability is then too
 * far off to get there in time, and can be dropped at a known, small cost: see {@link Outlook}.
 */
final class Sprint {
  /** The horizon is short if the answer is known beforehand to be below this. */
  static final double SHORT = 0.05;

  /** A state stays until it is this much less significant than it had to be to join. */
  private static final double LOYALTY = 10;

  private Sprint() {}

  /** Tightens the threshold until the precision is met. Tells whether it was. */
  static boolean run(Terrain terrain, Means means, Standing standing) {
    Integrator integrator = new Integrator(terrain, means);
    double threshold = 1e-4 * Math.min(1, standing.answer().range().upper() / terrain.ceiling());
    Pass before = null;
    while (true) {
      long began = means.spent();
      Pass pass = integrator.uniformise(threshold / LOYALTY, threshold);
      standing.update(pass.answer(), terrain.graph().expandedStates());
      if (standing.isMet() || !pass.complete() || pass.bounds().width() < 1e-10 * pass.value()) {
        return standing.isMet();
      }
      means.require((double) (means.spent() - began));
      threshold = LOYALTY * pass.nextThreshold(before, terrain.problem().precision());
      before = pass;
    }
  }
}
