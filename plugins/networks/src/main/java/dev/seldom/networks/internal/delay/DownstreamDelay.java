package dev.seldom.networks.internal.delay;

import dev.seldom.model.State;
import dev.seldom.model.Variable;
import java.util.List;

/**
 * What the stations after this one add to a customer's weight. It is held up either here or at the
 * slowest station on its way, which must first serve everyone who is ahead of it.
 *
 * @param ownServices the weight of its own services to come
 * @param perPlace the weight, at that slowest station, of each customer ahead of it here
 * @param further the customers who are further on
 */
record DownstreamDelay(double ownServices, double perPlace, List<DownstreamDelay.Term> further) {
  /** For a customer whose delay ends at this station. */
  static final DownstreamDelay NOTHING = new DownstreamDelay(0, 0, List.of());

  /** Some customers, and the weight of each at the slowest station. */
  record Term(Variable count, double weight) {}

  /** The weight of all those further on; minus infinity if no other station can hold it up. */
  double furtherOn(State state) {
    double sum = further.isEmpty() ? Double.NEGATIVE_INFINITY : 0;
    for (int i = 0; i < further.size(); i++) {
      sum += further.get(i).weight() * state.get(further.get(i).count());
    }
    return sum;
  }

  /** The weight of all but its own service here, given the weight and number of those ahead. */
  double weight(double aheadHere, int place, double furtherOn) {
    double atSlowest = furtherOn + perPlace * place;
    return (aheadHere > atSlowest ? aheadHere : atSlowest) + ownServices;
  }
}
