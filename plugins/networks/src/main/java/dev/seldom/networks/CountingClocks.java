package dev.seldom.networks;

import dev.seldom.model.Action;
import dev.seldom.model.Clock;
import dev.seldom.model.Expr;
import dev.seldom.model.Model;
import dev.seldom.model.Variable;
import dev.seldom.networks.Taps.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** A network as clocks that move counts, which every method can take. */
final class CountingClocks {
  private final Layout layout;
  private final Model.Builder model;
  private final Moves moves;
  private final Blocking blocking;

  CountingClocks(Layout layout, Taps taps, Model.Builder model) {
    this.layout = layout;
    this.model = model;
    this.moves = new Moves(layout, taps);
    this.blocking = new Blocking(layout, moves, model);
  }

  /** Whether counts say all that matters about the network's future. */
  static boolean suffice(Layout layout) {
    return layout.lanes().stream().allMatch(lane -> suffice(layout, lane))
        && layout.inflows().stream().allMatch(CountingClocks::suffice)
        && Stream.concat(
                layout.lanes().stream().map(Lane::hops),
                layout.inflows().stream().map(Inflow::hops))
            .flatMap(List::stream)
            .allMatch(hop -> hop.rivals().isEmpty())
        && Blocking.fitsInVariables(layout);
  }

  private static boolean suffice(Layout layout, Lane lane) {
    Site site = layout.siteOf(lane);
    List<Lane> here = layout.beside(lane);
    if (lane.serving() != null) {
      return site.discipline() == Discipline.PRIORITY
          && site.down() == null
          && here.stream().map(l -> l.customers().priority()).distinct().count() == here.size();
    }
    // A clock cannot remember how much of a slowed or interrupted service is done.
    return lane.service().law() == null
        || !(site.isShared() || site.down() != null || layout.isOutranked(lane));
  }

  private static boolean suffice(Inflow inflow) {
    return inflow.batches().stream().allMatch(batch -> batch.size() == 1)
        || inflow.hops().size() == 1;
  }

  /** Adds the clocks: services first, so that a departure makes room for an arrival due then. */
  void add() {
    layout.lanes().forEach(lane -> model.clock(service(lane)));
    layout.inflows().forEach(inflow -> model.clock(arrival(inflow)));
  }

  private Clock service(Lane lane) {
    String name = lane.name() + ".service";
    Timing time = lane.service();
    Clock clock =
        layout.siteOf(lane).isShared() && layout.beside(lane).size() > 1
            ? Clock.withRate(name, time.rate().times(layout.serverShare(lane)))
                .definedAt(time.place())
                .withCopies(lane.unserved())
            : time.clock(name).withCopies(layout.busyServers(lane));
    return clock
        .tagged(Clock.SERVICE)
        .withOutcomes(
            lane.hops().stream()
                .map(hop -> new Clock.Outcome(hop.probability(), finish(lane, hop)))
                .toList());
  }

  private Action finish(Lane from, Hop hop) {
    return Moves.inOrder(
        Moves.takeTurn(hop),
        moves.count(from, -1),
        Moves.add(from.serving(), -1),
        hop.exits()
            ? Moves.inOrder(moves.depart(from), moves.emitOverall(Kind.DEPARTURE, from.customers()))
            : moveOn(from, layout.target(hop)),
        blocking.release(from.site()));
  }

  private Action moveOn(Lane from, Lane to) {
    Action move = Moves.inOrder(moves.depart(from), moves.join(to));
    boolean mayBeFull = to.site() != from.site() && layout.siteOf(to).isFinite();
    return Moves.inOrder(
        moves.emitAt(Kind.ARRIVAL, to),
        mayBeFull ? moves.ifRoom(to, move, refuse(from, to)) : move);
  }

  private Action refuse(Lane from, Lane to) {
    return switch (layout.siteOf(to).whenFull()) {
      case DROP -> Moves.inOrder(moves.depart(from), moves.lose(to));
      case BLOCK -> Moves.inOrder(moves.count(from, 1), blocking.block(from, to));
      case RETRY -> Moves.inOrder(moves.count(from, 1), Moves.add(from.serving(), 1));
    };
  }

  private Clock arrival(Inflow inflow) {
    int largest = inflow.batches().stream().mapToInt(Arrivals.Batch::size).max().orElseThrow();
    Variable left = largest == 1 ? null : model.variable(inflow.name() + ".batch", 0, 0, largest);
    List<Clock.Outcome> outcomes = new ArrayList<>();
    for (Hop hop : inflow.hops()) {
      Action one = hop.exits() ? Action.of() : enter(hop);
      for (Arrivals.Batch batch : inflow.batches()) {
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
    Lane to = layout.target(hop);
    return Moves.inOrder(
        Moves.takeTurn(hop),
        moves.emitOverall(Kind.ARRIVAL, to.customers()),
        moves.emitAt(Kind.ARRIVAL, to),
        moves.ifRoom(to, moves.join(to), moves.lose(to)));
  }

  private static Action repeat(Action action, int times, Variable left) {
    return Action.of(
        left.set(Expr.of(times)),
        new Action.While(left.greaterThan(0), Moves.inOrder(left.add(-1), action)));
  }
}
