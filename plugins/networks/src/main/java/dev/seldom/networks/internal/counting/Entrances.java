package dev.seldom.networks.internal.counting;

import dev.seldom.model.Action;
import dev.seldom.networks.internal.structure.Buffer;
import dev.seldom.networks.internal.structure.CapacityRegion;
import dev.seldom.networks.internal.structure.Hop;
import dev.seldom.networks.internal.structure.Junction;
import dev.seldom.networks.internal.structure.MeasurementPoints.Moment;
import dev.seldom.networks.internal.structure.NetworkStructure;
import java.util.List;
import java.util.stream.Stream;

/** Takes customers who hold no server to a station: from outside, from a fork, or into a region. */
final class Entrances {
  private final NetworkStructure structure;
  private final MoveActions moves;

  Entrances(NetworkStructure structure, MoveActions moves) {
    this.structure = structure;
    this.moves = moves;
  }

  /** Whether all who wait outside a region wait for one buffer, so that their number says all. */
  static boolean fitInVariables(NetworkStructure structure) {
    return structure.regions().stream().allMatch(r -> awaited(structure, r).size() <= 1);
  }

  /** Where a hop from a source leads, or one to a junction. No join sends anybody on. */
  Action follow(Hop hop) {
    if (hop.junction() instanceof Junction.Fork fork) {
      return MoveActions.inOrder(
          fork.buffers().stream().map(structure.buffers()::get).map(this::enter));
    }
    return hop.junction() == null ? enter(structure.target(hop)) : Action.of();
  }

  /** A customer comes to a buffer, through the entrance of any region that it is in. */
  Action enter(Buffer to) {
    CapacityRegion region = structure.regionOf(to.centre());
    if (region == null) {
      return arrive(to);
    }
    Action refuse =
        region.patient().contains(to.customers())
            ? MoveActions.add(region.waiting(), 1)
            : Action.of(region.loss().emit(), moves.emitOverall(Moment.LOSS, to.customers()));
    return MoveActions.inOrder(
        admitWaiting(region),
        new Action.If(region.admits(to.customers()), admit(region, to), refuse));
  }

  /** Fills any room in the regions from those who wait outside. */
  Action admitWaiting() {
    return MoveActions.inOrder(structure.regions().stream().map(this::admitWaiting));
  }

  private Action admitWaiting(CapacityRegion region) {
    return MoveActions.inOrder(
        awaited(structure, region).stream()
            .map(
                to ->
                    new Action.While(
                        region.outside().greaterThan(0).and(region.admits(to.customers())),
                        MoveActions.inOrder(
                            MoveActions.add(region.waiting(), -1), admit(region, to)))));
  }

  private Action admit(CapacityRegion region, Buffer to) {
    return MoveActions.inOrder(region.entry().emit(), arrive(to));
  }

  private Action arrive(Buffer to) {
    return MoveActions.inOrder(
        moves.emitAt(Moment.ARRIVAL, to), moves.ifRoom(to, moves.join(to), moves.lose(to)));
  }

  /** The buffers for which customers may wait outside a region. */
  private static List<Buffer> awaited(NetworkStructure structure, CapacityRegion region) {
    Stream<Hop> fromStations =
        structure.buffers().stream()
            .flatMap(
                from ->
                    from.hops().stream()
                        .filter(
                            hop -> from.branches() || !region.centres().contains(from.centre())));
    return Stream.concat(fromStations, structure.inflows().stream().flatMap(i -> i.hops().stream()))
        .filter(hop -> !hop.exits())
        .map(structure::target)
        .filter(to -> region.centres().contains(to.centre()))
        .filter(to -> region.patient().contains(to.customers()))
        .distinct()
        .toList();
  }
}
