package dev.seldom.networks.internal.counting;

import dev.seldom.model.Action;
import dev.seldom.model.Expr;
import dev.seldom.model.Operator;
import dev.seldom.model.Signal;
import dev.seldom.model.Variable;
import dev.seldom.networks.internal.structure.Buffer;
import dev.seldom.networks.internal.structure.Hop;
import dev.seldom.networks.internal.structure.JobClass;
import dev.seldom.networks.internal.structure.MeasurementPoints;
import dev.seldom.networks.internal.structure.MeasurementPoints.Moment;
import dev.seldom.networks.internal.structure.NetworkStructure;
import dev.seldom.networks.internal.structure.ServiceCentre;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The steps of which a customer's move is made, as actions on the counts. */
final class MoveActions {
  private final NetworkStructure structure;
  private final MeasurementPoints points;

  MoveActions(NetworkStructure structure, MeasurementPoints points) {
    this.structure = structure;
    this.points = points;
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

  /** Does an action a number of times, which a variable counts down. */
  static Action repeat(Action action, Expr times, Variable left) {
    return Action.of(
        left.set(times), new Action.While(left.greaterThan(0), inOrder(left.add(-1), action)));
  }

  /** Adds to a variable, if there is one. */
  static Action add(@Nullable Variable variable, int amount) {
    return variable == null ? Action.of() : variable.add(amount);
  }

  /** Changes the number of customers in a buffer and at its station. */
  Action count(Buffer buffer, int change) {
    return inOrder(
        Stream.of(structure.centreOf(buffer).population(), buffer.count())
            .distinct()
            .map(variable -> variable.add(change)));
  }

  /** What follows once a customer is sure to be gone from a buffer. */
  Action depart(Buffer buffer) {
    return inOrder(
        emitAt(Moment.DEPARTURE, buffer), emitAt(Moment.LEAVING, buffer), startNext(buffer));
  }

  Action join(Buffer buffer) {
    return inOrder(count(buffer, 1), startNext(buffer));
  }

  Action lose(Buffer buffer) {
    return inOrder(emitAt(Moment.LOSS, buffer), emitOverall(Moment.LOSS, buffer.customers()));
  }

  Action ifRoom(Buffer buffer, Action then, Action otherwise) {
    ServiceCentre centre = structure.centreOf(buffer);
    return centre.isFinite()
        ? new Action.If(
            Expr.apply(Operator.LESS, centre.population(), centre.limit()), then, otherwise)
        : then;
  }

  Action emitAt(Moment kind, Buffer buffer) {
    String station = structure.centreOf(buffer).name();
    return inOrder(points.signals(kind, station, buffer.customers()).stream().map(Signal::emit));
  }

  Action emitOverall(Moment kind, JobClass customers) {
    return inOrder(points.signals(kind, null, customers).stream().map(Signal::emit));
  }

  /** Moves a round-robin pointer on, if the hop has one. */
  static Action takeTurn(Hop hop) {
    Variable turn = hop.turn();
    return turn == null ? Action.of() : turn.set(turn.plus(1).times(turn.lessThan(turn.max())));
  }

  /** Gives a free server to the highest priority that waits, where service is not preempted. */
  Action startNext(Buffer at) {
    if (at.serving() == null) {
      return Action.of();
    }
    List<Buffer> rising = new ArrayList<>(structure.beside(at));
    rising.sort(Comparator.comparing(buffer -> buffer.customers().priority()));
    Action start = Action.of();
    for (Buffer buffer : rising) {
      Expr waits = Expr.apply(Operator.GREATER, buffer.unserved(), structure.inService(buffer));
      start = new Action.If(waits, add(buffer.serving(), 1), start);
    }
    Expr busy = Expr.sum(rising.stream().map(structure::inService).toList());
    return new Action.If(
        Expr.apply(Operator.LESS, busy, structure.usableServers(at)), start, Action.of());
  }
}
