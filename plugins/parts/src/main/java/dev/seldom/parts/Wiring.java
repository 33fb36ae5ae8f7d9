package dev.seldom.parts;

import dev.seldom.model.Behavior;
import dev.seldom.model.Gauge;
import dev.seldom.model.Scheduler;
import dev.seldom.model.State;
import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The behavior of an assembly. Its state holds that of each part, and its events name their part.
 */
final class Wiring implements Behavior<Wiring.States, Wiring.Due> {
  /** A run finds its state by the class of its behavior, so any instance will do for a gauge. */
  private static final Wiring ANY = new Wiring(List.of(), List.of());

  /**
   * A part, and the places before and after it. Each step reads these, so they are laid out flat.
   */
  static final class Place implements Serializable {
    final String name;
    final Part<?> kind;
    final Part<Object> part;
    final @Nullable Store<Object> store;
    final int[] inputs;
    final int[] outputs;

    @SuppressWarnings("unchecked") // Each part only ever gets the state that it made.
    Place(Node node) {
      name = node.name();
      kind = node.part;
      part = (Part<Object>) node.part;
      store = part instanceof Store<Object> own ? own : null;
      inputs = node.inputs.stream().mapToInt(Node::index).toArray();
      outputs = node.outputs.stream().mapToInt(Node::index).toArray();
    }
  }

  /** The parts' states, by their places. */
  static final class States {
    final Object[] ofParts;

    /** By probe; null where it is not about a long delay. */
    final @Nullable ItemsUnderWay[] underWay;

    final Wiring wiring;

    States(Wiring wiring) {
      this.wiring = wiring;
      ofParts =
          Stream.of(wiring.places)
              .map(place -> Objects.requireNonNull(place.part.newState()))
              .toArray();
      underWay =
          Stream.of(wiring.probes)
              .map(probe -> probe.kind() == Probe.Kind.LATE_DEPARTURE ? new ItemsUnderWay() : null)
              .toArray(ItemsUnderWay[]::new);
    }
  }

  /** An event of a part. */
  record Due(int place, String part, Object event) {
    @Override
    public String toString() {
      return part + ": " + event;
    }
  }

  final Place[] places;
  final Probe[] probes;

  /** By probe, as {@link DelayOutlook#queuesBefore} gives them. */
  final int[][] queuesBefore;

  Wiring(List<Node> nodes, List<Probe> probes) {
    places = nodes.stream().map(Place::new).toArray(Place[]::new);
    this.probes = probes.toArray(Probe[]::new);
    queuesBefore =
        probes.stream()
            .map(probe -> DelayOutlook.queuesBefore(probe, places))
            .toArray(int[][]::new);
  }

  static States statesIn(State state) {
    return state.of(ANY);
  }

  static Gauge levelOf(int place) {
    return state -> {
      States states = statesIn(state);
      return states.wiring.part(place).level(states.ofParts[place]);
    };
  }

  Part<Object> part(int place) {
    return places[place].part;
  }

  @Override
  public States newState() {
    return new States(this);
  }

  @Override
  public void start(States states, Scheduler<Due> scheduler) {
    for (int place = 0; place < places.length; place++) {
      part(place).start(states.ofParts[place], new PlaceContext(states, place, scheduler));
    }
  }

  @Override
  public void handle(States states, Due due, Scheduler<Due> scheduler) {
    part(due.place())
        .handle(
            states.ofParts[due.place()],
            due.event(),
            new PlaceContext(states, due.place(), scheduler));
  }
}
