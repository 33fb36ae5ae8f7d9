package dev.seldom.networks;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A stream from outside once its description is complete.
 *
 * @param rate the long-run number of customers per unit of time; NaN if that depends on the state
 */
record Inflow(
    String name,
    CustomerClass customers,
    Timing gap,
    @Nullable Modulation modulation,
    List<Arrivals.Batch> batches,
    double rate,
    List<Hop> hops)
    implements Serializable {

  static double meanSize(List<Arrivals.Batch> batches) {
    return batches.stream().mapToDouble(batch -> batch.size() * batch.probability()).sum();
  }
}
