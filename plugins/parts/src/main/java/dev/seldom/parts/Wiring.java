package dev.seldom.parts;

import dev.seldom.model.Behavior;
import dev.seldom.model.Gauge;
import java.util.List;
import java.util.Objects;
import dev.seldom.model.Scheduler;
import java.io.Serializable;

/** The behavior of an assembly. Its state holds that of each part, and its events name their part. */
final class Wiring implements Behavior<Wiring.States, Wiring.Due> {
  /** A run finds its state by the class of its behavior, so any instance will do for a gauge. */
  private static final Wiring ANY = new Wiring(List.of(), List.of());

  /** A part, and the places before and after it. */
  record Place(String name, Part<?> part, List<Integer> inputs, List<Integer> outputs) implements Serializable {}

  /** The parts' states, by their places. */
  static final class States {
    final Object[] ofParts;
    final Wiring wiring;

    States(Wiring wiring) {
      this.wiring = wiring;
      ofParts = wiring.places.stream().map(place -> Objects.requireNonNull(place.part().newState())).toArray();
    }
  }

  /** An event of a part. */
  record Due(int place, String part, Object event) {
    @Override
    public String toString() {
      return part + ": " + event;
    }
  }

  final List<Place> places;
  final Probe[] probes;

  Wiring(List<Place> places, List<Probe> probes) {
    this.places = places;
    this.probes = probes.toArray(Probe[]::new);
  }

  static Gauge levelOf(int place) {
    return state -> {
      States states = state.of(ANY);
      return states.wiring.part(place).level(states.ofParts[place]);
    };
  }

  @SuppressWarnings("unchecked") // Each part only ever gets the state that it made.
  Part<Object> part(int place) {
    return (Part<Object>) places.get(place).part();
  }

  @Override
  public States newState() {
    return new States(this);
  }

  @Override
  public void start(States states, Scheduler<Due> scheduler) {
    for (int place = 0; place < places.size(); place++) {
      part(place).start(states.ofParts[place], new PlaceContext(states, place, scheduler));
    }
  }

  @Override
  public void handle(States states, Due due, Scheduler<Due> scheduler) {
    part(due.place()).handle(states.ofParts[due.place()], due.event(), new PlaceContext(states, due.place(), scheduler));
  }
}
