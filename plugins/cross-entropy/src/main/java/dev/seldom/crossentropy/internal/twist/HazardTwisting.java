package dev.seldom.crossentropy.internal.twist;

import dev.seldom.distributions.HazardTwist;
import dev.seldom.model.Distribution;

/**
 * Multiplies a law's hazard rate, which works for heavy tails too. The best factor is the number of
 * firings over the hazard that the model's law would have run up.
 */
final class HazardTwisting extends LawTwist {
  private final Distribution law;

  HazardTwisting(Distribution law) {
    super(law, 0.01);
    this.law = law;
  }

  @Override
  Distribution twisted(double factor) {
    return HazardTwist.of(law, factor);
  }

  @Override
  public void record(Recorder recorder, int at, double age, double wait, boolean fired) {
    double hazard = law.logSurvival(age) - law.logSurvival(age + wait);
    // Rounding can carry an age past the end of the law's range.
    if (Double.isFinite(hazard)) {
      recorder.note(at + EXPOSURE, hazard);
    }
  }
}
