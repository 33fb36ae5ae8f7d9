package dev.seldom.internal.audit;

import dev.seldom.internal.ways.RareStep;
import dev.seldom.model.Expr;
import java.util.Map;
import java.util.Optional;

/**
 * What side runs have found of the answer. For a mean time that is a rate of hits.
 *
 * @param arm how far off the value may be: half a 95% interval if it is sound, else a rough bound
 * @param sound whether the sample passed the checks that any sampler's has to
 * @param byCause for each rare step, about the most that it adds to the answer or takes from it
 * @param rivals about the most that all alternatives but the leading one add
 * @param leading that alternative, if there are several
 */
record SideEstimate(
    double value,
    double arm,
    double lower,
    boolean sound,
    Map<RareStep, Double> byCause,
    double rivals,
    Optional<Expr> leading) {
  static final SideEstimate NONE = new SideEstimate(0, 0, 0, false, Map.of(), 0, Optional.empty());
}
