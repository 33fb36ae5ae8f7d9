package dev.seldom.networks.internal.analysis;

import dev.seldom.model.Action;
import dev.seldom.model.Clock;
import dev.seldom.model.Signal;
import dev.seldom.model.Topology;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads off a model's tagged clocks which stations of its topology they serve and feed. */
public final class StationClocks {
  public static final int OUTSIDE = -1;

  private final Map<Action, Integer> byDeparture = new HashMap<>();
  private final Map<Signal, Integer> byArrival = new HashMap<>();

  public StationClocks(Topology topology) {
    for (int station = 0; station < topology.nodes().size(); station++) {
      Topology.Node node = topology.nodes().get(station);
      byDeparture.put(node.population().add(-1), station);
      byArrival.put(new Signal(node.name()), station);
    }
  }

  /** The station that a service clock first takes a customer from; outside for any other clock. */
  public int servedBy(Clock clock) {
    return clock.tags().contains(Clock.SERVICE)
        ? first(clock.outcomes().get(0).action().flatten().map(byDeparture::get))
        : OUTSIDE;
  }

  /** The station whose arrival signal the action gives first. */
  public int destination(Action action) {
    return first(
        action
            .flatten()
            .map(step -> step instanceof Action.Emit e ? byArrival.get(e.signal()) : null));
  }

  /** The one station that an arrival clock brings single customers to; otherwise outside. */
  public int fedBy(Clock clock) {
    Action action = clock.outcomes().get(0).action();
    boolean single =
        clock.tags().contains(Clock.ARRIVAL)
            && clock.outcomes().size() == 1
            && action.flatten().noneMatch(Action.While.class::isInstance);
    return single ? destination(action) : OUTSIDE;
  }

  private static int first(Stream<@Nullable Integer> stations) {
    return stations.filter(Objects::nonNull).findFirst().orElse(OUTSIDE);
  }
}
