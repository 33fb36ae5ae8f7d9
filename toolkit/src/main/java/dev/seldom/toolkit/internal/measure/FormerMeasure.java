package dev.seldom.toolkit.internal.measure;

import dev.seldom.model.Distribution;
import dev.seldom.model.Expr;
import dev.seldom.sim.ChangeOfMeasure;
import dev.seldom.toolkit.internal.format1.FormerName;
import java.io.Serializable;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;

/** A model file's measure as release 0.1.0 held it, for the fingerprints in its checkpoints. */
@FormerName(FormerMeasure.MEASURE)
@SuppressWarnings("ArrayRecordComponent") // Only serialised.
record FormerMeasure(FormerRule[] rules) implements Serializable {
  static final String MEASURE = "dev.seldom.modelfile.internal.GivenMeasure";

  @FormerName(MEASURE + "$Rule")
  interface FormerRule extends Serializable {}

  @FormerName(MEASURE + "$Rate")
  record FormerRate(int clock, Expr rate, String place) implements FormerRule {}

  @FormerName(MEASURE + "$FixedLaw")
  record FormerFixedLaw(int clock, Distribution law) implements FormerRule {}

  @FormerName(MEASURE + "$VaryingLaw")
  record FormerVaryingLaw(int clock, Expr amount, FormerFamily laws) implements FormerRule {}

  @FormerName(MEASURE + "$Favour")
  record FormerFavour(int clock, int outcome, Expr factor, String place) implements FormerRule {}

  @FormerName("dev.seldom.modelfile.internal.Twisted")
  record FormerFamily(
      Distribution law, boolean byHazard, String place, Map<Double, Distribution> made)
      implements Serializable {}

  static FormerMeasure of(GivenMeasure.Rule[] rules) {
    return new FormerMeasure(
        Stream.of(rules).map(rule -> former(rule.change())).toArray(FormerRule[]::new));
  }

  private static FormerRule former(ChangeOfMeasure change) {
    if (change instanceof Changes.NewRate rule) {
      return new FormerRate(rule.clock(), rule.rate(), rule.place());
    } else if (change instanceof Changes.NewLaw rule) {
      return new FormerFixedLaw(rule.clock(), rule.law());
    } else if (change instanceof Changes.LawByState rule) {
      LawFamily laws = rule.laws();
      return new FormerVaryingLaw(
          rule.clock(),
          rule.amount(),
          new FormerFamily(laws.law, laws.byHazard, laws.place, new HashMap<>()));
    }
    Changes.FavouredOutcome rule = (Changes.FavouredOutcome) change;
    return new FormerFavour(rule.clock(), rule.outcome(), rule.factor(), rule.place());
  }
}
