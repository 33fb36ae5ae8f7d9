package dev.seldom.networks;

import dev.seldom.model.State;
import dev.seldom.model.Variable;
import java.util.List;

/**
 * What the stations after this one add to a customer's weight. It is held up either here or at the
 * slowest station on its way, which must first serve everyone who is ahead of it.
 *
 * @param ownServices the weight of its own services to come
 * @param perPlace the weight, at that slowest station, of each customer ahead of it here
 * @param counts the customers further on, with {@code weights} for each
 */
record Onward(double ownServices, double perPlace, List<Variable> counts, List<Double> weights) {
  /** For a customer whose delay ends at this station. */
  static final Onward NOTHING = new Onward(0, 0, List.of(), List.of());

  /** The weight of all but its own service here, given the weight and number of those ahead. */
  double weight(double aheadHere, int place, State state) {
    if (counts.isEmpty()) {
      return aheadHere + ownServices;
    }
    double further = perPlace * place;
    for (int i = 0; i < counts.size(); i++) {
      further += weights.get(i) * state.get(counts.get(i));
    }
    return Math.max(aheadHere, further) + ownServices;
  }
}
