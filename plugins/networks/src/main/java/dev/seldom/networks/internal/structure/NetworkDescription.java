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
    List<?> first =
        List.of(
            "queueing network",
            structure.centres().stream().map(NetworkDescription::centre).toList(),
            structure.buffers().stream().map(NetworkDescription::buffer).toList(),
            structure.inflows().stream().map(NetworkDescription::inflow).toList());
    return hasLaterFeatures(structure) ? List.of(first, later(structure)) : first;
  }

  /** Whether release 0.1.0 could not have built it. */
  public static boolean hasLaterFeatures(NetworkStructure structure) {
    return structure.hasJunctions()
        || !structure.regions().isEmpty()
        || !structure.positions().isEmpty()
        || structure.buffers().stream().anyMatch(buffer -> buffer.patience() != null)
        || structure.centres().stream().anyMatch(c -> c.onDuty() != null || c.room() != null);
  }

  private static List<?> later(NetworkStructure structure) {
    return List.of(
        structure.classes().stream().map(c -> List.of(c.name(), c.priority())).toList(),
        structure.centres().stream()
            .map(c -> List.of(Optional.ofNullable(c.onDuty()), Optional.ofNullable(c.room())))
            .toList(),
        structure.buffers().stream()
            .map(buffer -> Optional.ofNullable(buffer.patience()).map(NetworkDescription::time))
            .toList(),
        structure.inflows().stream().map(inflow -> inflow.customers().name()).toList(),
        structure.joins().stream().map(NetworkDescription::join).toList(),
        structure.regions().stream().map(NetworkDescription::region).toList());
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
        hops(buffer.routes()));
  }

  private static List<?> inflow(Inflow inflow) {
    return List.of(
        time(inflow.gap()),
        inflow.batches().stream().map(batch -> List.of(batch.size(), batch.probability())).toList(),
        hops(inflow.routes()));
  }

  private static List<?> join(JoinPoint join) {
    return List.of(join.needs(), join.routes().stream().map(NetworkDescription::hops).toList());
  }

  private static List<?> region(CapacityRegion region) {
    return List.of(
        region.name(),
        region.centres(),
        region.limits().stream()
            .map(
                limit ->
                    List.of(
                        Optional.ofNullable(limit.customers()).map(JobClass::name),
                        limit.capacity()))
            .toList(),
        region.patient().stream().map(JobClass::name).toList());
  }

  private static List<?> time(TimeLaw time) {
    return List.of(time.rate(), Optional.ofNullable(time.law()));
  }

  private static List<?> hops(List<Hop> hops) {
    return hops.stream().map(NetworkDescription::hop).toList();
  }

  private static List<?> hop(Hop hop) {
    if (hop.junction() instanceof Junction.Fork fork) {
      return List.of("fork", hop.probability(), fork.customers().name(), fork.buffers());
    } else if (hop.junction() instanceof Junction.Join join) {
      return List.of("join", hop.probability(), join.customers().name(), join.index());
    }
    return List.of(hop.buffer(), hop.probability(), Optional.ofNullable(hop.turn()), hop.rivals());
  }
}
