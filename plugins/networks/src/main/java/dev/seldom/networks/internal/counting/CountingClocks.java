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
import dev.seldom.networks.internal.structure.JobClass;
import dev.seldom.networks.internal.structure.Junction;
import dev.seldom.networks.internal.structure.MeasurementPoints;
import dev.seldom.networks.internal.structure.MeasurementPoints.Moment;
import dev.seldom.networks.internal.structure.NetworkStructure;
import dev.seldom.networks.internal.structure.TimeLaw;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** A network as clocks that move counts, which every method can take. */
public final class CountingClocks {
  private final NetworkStructure structure;
  private final Model.Builder model;
  private final MoveActions moves;
  private final Blocking blocking;
  private final Entrances entrances;
  private final boolean former;

  /** With {@code former}, those whom a source turns away are left out, as release 0.1.0 had it. */
  public CountingClocks(
      NetworkStructure structure, MeasurementPoints points, Model.Builder model, boolean former) {
    this.former = former;
    this.structure = structure;
    this.model = model;
    this.moves = new MoveActions(structure, points);
    this.blocking = new Blocking(structure, moves, model);
    this.entrances = new Entrances(structure, moves);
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
    for (Buffer buffer : buffers) {
      TimeLaw patience = buffer.patience();
      if (patience != null) {
        model.clock(abandonment(buffer, patience));
      }
    }
  }

  private Clock abandonment(Buffer buffer, TimeLaw patience) {
    return patience
        .clock(buffer.name() + ".patience")
        .withCopies(structure.waiting(buffer))
        .then(
            MoveActions.inOrder(
                moves.count(buffer, -1),
                moves.emitAt(Moment.LEAVING, buffer),
                blocking.release(buffer.centre()),
                entrances.admitWaiting()));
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
            buffer.routes().stream()
                .map(hop -> new Clock.Outcome(hop.probability(), finish(buffer, hop)))
                .toList());
  }

  private Action finish(Buffer from, Hop hop) {
    return MoveActions.inOrder(
        MoveActions.takeTurn(hop),
        moves.count(from, -1),
        MoveActions.add(from.serving(), -1),
        leave(from, hop),
        blocking.release(from.centre()),
        entrances.admitWaiting());
  }

  private Action leave(Buffer from, Hop hop) {
    if (hop.exits()) {
      return MoveActions.inOrder(
          moves.depart(from), moves.emitOverall(Moment.DEPARTURE, from.customers()));
    }
    return hop.junction() != null || structure.regionEntered(from, structure.target(hop)) != null
        ? MoveActions.inOrder(moves.depart(from), entrances.follow(hop))
        : moveOn(from, structure.target(hop));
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
      case HOLD ->
          MoveActions.inOrder(blocking.block(from, to), moves.depart(from), moves.count(to, 1));
      case RETRY -> MoveActions.inOrder(moves.count(from, 1), MoveActions.add(from.serving(), 1));
    };
  }

  private Clock arrival(Inflow inflow) {
    int largest = inflow.batches().stream().mapToInt(BatchSize::size).max().orElseThrow();
    Variable left = largest == 1 ? null : model.variable(inflow.name() + ".batch", 0, 0, largest);
    List<Clock.Outcome> outcomes = new ArrayList<>();
    for (Hop hop : inflow.routes()) {
      Action one = enter(hop, inflow.customers());
      for (BatchSize batch : inflow.batches()) {
        outcomes.add(
            left == null
                ? new Clock.Outcome(hop.probability(), one)
                : new Clock.Outcome(
                    hop.probability().times(batch.probability()),
                    MoveActions.repeat(one, Expr.of(batch.size()), left)));
      }
    }
    return inflow
        .gap()
        .clock(inflow.name() + ".arrival")
        .tagged(Clock.ARRIVAL)
        .withOutcomes(outcomes);
  }

  private Action enter(Hop hop, JobClass own) {
    if (hop.exits()) {
      return former
          ? Action.of()
          : MoveActions.inOrder(
              moves.emitOverall(Moment.ARRIVAL, own), moves.emitOverall(Moment.LOSS, own));
    }
    Junction junction = hop.junction();
    JobClass customers =
        junction == null ? structure.target(hop).customers() : junction.customers();
    return MoveActions.inOrder(
        MoveActions.takeTurn(hop),
        moves.emitOverall(Moment.ARRIVAL, customers),
        entrances.follow(hop));
  }
}
