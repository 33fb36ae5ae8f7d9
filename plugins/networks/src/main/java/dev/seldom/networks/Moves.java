package dev.seldom.networks;

import dev.seldom.model.Action;
import dev.seldom.model.Expr;
import dev.seldom.model.Operator;
import dev.seldom.model.Signal;
import dev.seldom.model.Variable;
import dev.seldom.networks.Taps.Kind;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The steps of which a customer's move is made, as actions on the counts. */
final class Moves {
  private final Layout layout;
  private final Taps taps;

  Moves(Layout layout, Taps taps) {
    this.layout = layout;
    this.taps = taps;
  }

  /** The steps in order, without nesting: the engine is fastest on flat sequences. */
  static Action inOrder(Action... steps) {
    return inOrder(Stream.of(steps));
  }

  static Action inOrder(Stream<Action> steps) {
    return Action.of(
        steps
            .flatMap(
                step -> step instanceof Action.Sequence s ? s.steps().stream() : Stream.of(step))
            .toArray(Action[]::new));
  }

  /** Adds to a variable, if there is one. */
  static Action add(@Nullable Variable variable, int amount) {
    return variable == null ? Action.of() : variable.add(amount);
  }

  /** Changes the number of customers in a lane and at its station. */
  Action count(Lane lane, int change) {
    return inOrder(
        Stream.of(layout.siteOf(lane).population(), lane.count())
            .distinct()
            .map(variable -> variable.add(change)));
  }

  /** What follows once a customer is sure to be gone from a lane. */
  Action depart(Lane lane) {
    return inOrder(emitAt(Kind.DEPARTURE, lane), startNext(lane));
  }

  Action join(Lane lane) {
    return inOrder(count(lane, 1), startNext(lane));
  }

  Action lose(Lane lane) {
    return inOrder(emitAt(Kind.LOSS, lane), emitOverall(Kind.LOSS, lane.customers()));
  }

  Action ifRoom(Lane lane, Action then, Action otherwise) {
    Site site = layout.siteOf(lane);
    return site.isFinite()
        ? new Action.If(site.population().lessThan(site.capacity()), then, otherwise)
        : then;
  }

  Action emitAt(Kind kind, Lane lane) {
    String station = layout.siteOf(lane).name();
    return inOrder(taps.signals(kind, station, lane.customers()).stream().map(Signal::emit));
  }

  Action emitOverall(Kind kind, CustomerClass customers) {
    return inOrder(taps.signals(kind, null, customers).stream().map(Signal::emit));
  }

  /** Moves a round-robin pointer on, if the hop has one. */
  static Action takeTurn(Hop hop) {
    Variable turn = hop.turn();
    return turn == null ? Action.of() : turn.set(turn.plus(1).times(turn.lessThan(turn.max())));
  }

  /** Gives a free server to the highest priority that waits, where service is not preempted. */
  private Action startNext(Lane at) {
    if (at.serving() == null) {
      return Action.of();
    }
    List<Lane> rising = new ArrayList<>(layout.beside(at));
    rising.sort(Comparator.comparing(lane -> lane.customers().priority()));
    Action start = Action.of();
    for (Lane lane : rising) {
      Expr waits = Expr.apply(Operator.GREATER, lane.unserved(), layout.inService(lane));
      start = new Action.If(waits, add(lane.serving(), 1), start);
    }
    Expr busy = Expr.sum(rising.stream().map(layout::inService).toList());
    return new Action.If(
        Expr.apply(Operator.LESS, busy, layout.usableServers(at)), start, Action.of());
  }
}
