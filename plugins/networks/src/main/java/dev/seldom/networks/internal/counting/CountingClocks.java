package dev.seldom.networks.internal.counting;

import dev.seldom.model.Action;
import dev.seldom.model.Clock;
import dev.seldom.model.Expr;
import dev.seldom.model.Model;
import dev.seldom.model.Variable;
import dev.seldom.networks.internal.structure.BatchSize;
import dev.seldom.networks.internal.structure.Buffer;
import dev.seldom.networks.internal.structure.EventOrder;
import dev.seldom.networks.internal.structure.Hop;
import dev.seldom.networks.internal.structure.Inflow;
import dev.seldom.networks.internal.structure.MeasurementPoints;
import dev.seldom.networks.internal.structure.MeasurementPoints.Moment;
import dev.seldom.networks.internal.structure.NetworkStructure;
import dev.seldom.networks.internal.structure.ServiceCentre;
import dev.seldom.networks.internal.structure.ServiceOrder;
import dev.seldom.networks.internal.structure.TimeLaw;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** A network as clocks that move counts, which every method can take. */
public final class CountingClocks {
  private final NetworkStructure structure;
  private final Model.Builder model;
  private final MoveActions moves;
  private final Blocking blocking;

  public CountingClocks(NetworkStructure structure, MeasurementPoints points, Model.Builder model) {
    this.structure = structure;
    this.model = model;
    this.moves = new MoveActions(structure, points);
    this.blocking = new Blocking(structure, moves, model);
  }

  /** Whether counts say all that matters about the network's future. */
  public static boolean suffice(NetworkStructure structure) {
    return structure.buffers().stream().allMatch(buffer -> suffice(structure, buffer))
        && structure.inflows().stream().allMatch(CountingClocks::suffice)
        && Stream.concat(
                structure.buffers().stream().map(Buffer::hops),
                structure.inflows().stream().map(Inflow::hops))
            .flatMap(List::stream)
            .allMatch(hop -> hop.rivals().isEmpty())
        && Blocking.fitsInVariables(structure);
  }

  private static boolean suffice(NetworkStructure structure, Buffer buffer) {
    ServiceCentre centre = structure.centreOf(buffer);
    List<Buffer> here = structure.beside(buffer);
    if (buffer.serving() != null) {
      return centre.discipline() == ServiceOrder.PRIORITY
          && centre.down() == null
          && here.stream().map(l -> l.customers().priority()).distinct().count() == here.size();
    }
    // A clock cannot remember how much of a slowed or interrupted service is done.
    return buffer.service().law() == null
        || !(centre.isShared() || centre.down() != null || structure.isOutranked(buffer));
  }

  private static boolean suffice(Inflow inflow) {
    return inflow.batches().stream().allMatch(batch -> batch.size() == 1)
        || inflow.hops().size() == 1;
  }

  /** Adds the clocks: services first, so that a departure makes room for an arrival due then. */
  public void add(EventOrder order) {
    List<Buffer> buffers = structure.buffers();
    List<Clock> services = buffers.stream().map(this::service).toList();
    List<Clock> arrivals = structure.inflows().stream().map(this::arrival).toList();
    EventOrder.arrange(
            services, Comparator.comparing(i -> order.centres().get(buffers.get(i).centre())))
        .forEach(model::clock);
    EventOrder.arrange(arrivals, Comparator.comparing(order.inflows()::get)).forEach(model::clock);
  }

  private Clock service(Buffer buffer) {
    String name = buffer.name() + ".service";
    TimeLaw time = buffer.service();
    Clock clock =
        structure.centreOf(buffer).isShared() && structure.beside(buffer).size() > 1
            ? Clock.withRate(name, time.rate().times(structure.serverShare(buffer)))
                .definedAt(time.place())
                .withCopies(buffer.unserved())
            : time.clock(name).withCopies(structure.busyServers(buffer));
    return clock
        .tagged(Clock.SERVICE)
        .withOutcomes(
            buffer.hops().stream()
                .map(hop -> new Clock.Outcome(hop.probability(), finish(buffer, hop)))
                .toList());
  }

  private Action finish(Buffer from, Hop hop) {
    return MoveActions.inOrder(
        MoveActions.takeTurn(hop),
        moves.count(from, -1),
        MoveActions.add(from.serving(), -1),
        hop.exits()
            ? MoveActions.inOrder(
                moves.depart(from), moves.emitOverall(Moment.DEPARTURE, from.customers()))
            : moveOn(from, structure.target(hop)),
        blocking.release(from.centre()));
  }

  private Action moveOn(Buffer from, Buffer to) {
    Action move = MoveActions.inOrder(moves.depart(from), moves.join(to));
    boolean mayBeFull = to.centre() != from.centre() && structure.centreOf(to).isFinite();
    return MoveActions.inOrder(
        moves.emitAt(Moment.ARRIVAL, to),
        mayBeFull ? moves.ifRoom(to, move, refuse(from, to)) : move);
  }

  private Action refuse(Buffer from, Buffer to) {
    return switch (structure.centreOf(to).whenFull()) {
      case DROP -> MoveActions.inOrder(moves.depart(from), moves.lose(to));
      case BLOCK -> MoveActions.inOrder(moves.count(from, 1), blocking.block(from, to));
      case RETRY -> MoveActions.inOrder(moves.count(from, 1), MoveActions.add(from.serving(), 1));
    };
  }

  private Clock arrival(Inflow inflow) {
    int largest = inflow.batches().stream().mapToInt(BatchSize::size).max().orElseThrow();
    Variable left = largest == 1 ? null : model.variable(inflow.name() + ".batch", 0, 0, largest);
    List<Clock.Outcome> outcomes = new ArrayList<>();
    for (Hop hop : inflow.hops()) {
      Action one = hop.exits() ? Action.of() : enter(hop);
      for (BatchSize batch : inflow.batches()) {
        outcomes.add(
            left == null
                ? new Clock.Outcome(hop.probability(), one)
                : new Clock.Outcome(
                    hop.probability().times(batch.probability()), repeat(one, batch.size(), left)));
      }
    }
    return inflow
        .gap()
        .clock(inflow.name() + ".arrival")
        .tagged(Clock.ARRIVAL)
        .withOutcomes(outcomes);
  }

  private Action enter(Hop hop) {
    Buffer to = structure.target(hop);
    return MoveActions.inOrder(
        MoveActions.takeTurn(hop),
        moves.emitOverall(Moment.ARRIVAL, to.customers()),
        moves.emitAt(Moment.ARRIVAL, to),
        moves.ifRoom(to, moves.join(to), moves.lose(to)));
  }

  private static Action repeat(Action action, int times, Variable left) {
    return Action.of(
        left.set(Expr.of(times)),
        new Action.While(left.greaterThan(0), MoveActions.inOrder(left.add(-1), action)));
  }
}
