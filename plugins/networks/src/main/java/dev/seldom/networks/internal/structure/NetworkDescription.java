package dev.seldom.networks.internal.structure;

import java.util.List;
import java.util.Optional;

/**
 * All that bears on how a network moves its customers, as plain values. Checkpoints hold its
 * digest, so a new feature may only add to it where it is used. The model's variables and clocks,
 * which give initial customers, capacities, phases and breakdowns' times, are fingerprinted apart.
 */
public final class NetworkDescription {
  private NetworkDescription() {}

  public static List<?> of(NetworkStructure structure) {
    return List.of(
        "queueing network",
        structure.centres().stream().map(NetworkDescription::centre).toList(),
        structure.buffers().stream().map(NetworkDescription::buffer).toList(),
        structure.inflows().stream().map(NetworkDescription::inflow).toList());
  }

  private static List<?> centre(ServiceCentre centre) {
    return List.of(
        centre.population(),
        centre.servers(),
        centre.whenFull(),
        centre.discipline(),
        Optional.ofNullable(centre.down()));
  }

  private static List<?> buffer(Buffer buffer) {
    return List.of(
        buffer.centre(),
        buffer.customers().name(),
        buffer.customers().priority(),
        buffer.count(),
        time(buffer.service()),
        hops(buffer.hops()));
  }

  private static List<?> inflow(Inflow inflow) {
    return List.of(
        time(inflow.gap()),
        inflow.batches().stream().map(batch -> List.of(batch.size(), batch.probability())).toList(),
        hops(inflow.hops()));
  }

  private static List<?> time(TimeLaw time) {
    return List.of(time.rate(), Optional.ofNullable(time.law()));
  }

  private static List<?> hops(List<Hop> hops) {
    return hops.stream()
        .map(
            hop ->
                List.of(
                    hop.buffer(), hop.probability(), Optional.ofNullable(hop.turn()), hop.rivals()))
        .toList();
  }
}
