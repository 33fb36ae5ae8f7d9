package dev.seldom.networks.internal.structure;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A stream from outside once its description is complete.
 *
 * @param rate the long-run number of customers per unit of time; NaN if that depends on the state
 * @param hops the routes as mean flows, as for a {@link Buffer}
 */
public record Inflow(
    String name,
    JobClass customers,
    TimeLaw gap,
    @Nullable Modulation modulation,
    List<BatchSize> batches,
    double rate,
    List<Hop> routes,
    List<Hop> hops)
    implements Serializable {

  public static double meanSize(List<BatchSize> batches) {
    return batches.stream().mapToDouble(batch -> batch.size() * batch.probability()).sum();
  }
}
