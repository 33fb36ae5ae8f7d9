package dev.seldom.networks.internal.delay;

import dev.seldom.distributions.Deterministic;
import dev.seldom.model.Clock;
import dev.seldom.model.Described;
import dev.seldom.model.Expr;
import dev.seldom.model.Gauge;
import dev.seldom.model.Model;
import dev.seldom.model.Question;
import dev.seldom.model.State;
import dev.seldom.networks.internal.customers.CustomerBehavior;
import dev.seldom.networks.internal.customers.CustomerPool;
import dev.seldom.networks.internal.structure.Buffer;
import dev.seldom.networks.internal.structure.MeasurementPoints;
import dev.seldom.networks.internal.structure.NetworkDescription;
import dev.seldom.networks.internal.structure.NetworkStructure;
import dev.seldom.toolkit.internal.format1.HasFormerShape;
import java.io.Serializable;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Roughly the log of the chance that some customer, present or to come, misses a deadline. */
public final class DelayGauge implements Gauge, Described, HasFormerShape {
  /** The time to a deadline is looked at in this many steps, however few events there are. */
  private static final int LOOKS = 48;

  private final NetworkStructure structure;
  private final CustomerBehavior behavior;
  private final MeasurementPoints.Deadline deadline;
  private final Quorum[] quorums;

  /** Worked out on first use, as only splitting needs it. Threads that race get equal ones. */
  private transient volatile ChernoffBound @Nullable [] bounds;

  private DelayGauge(
      NetworkStructure structure, CustomerBehavior behavior, MeasurementPoints.Deadline deadline) {
    this.structure = structure;
    this.behavior = behavior;
    this.deadline = deadline;
    quorums =
        deadline.point().station() == null
            ? Quorum.allIn(structure).toArray(Quorum[]::new)
            : new Quorum[0];
  }

  /** Adds a gauge for each deadline, and a hidden clock that has them read as time passes. */
  public static void addAll(
      Model.Builder model,
      NetworkStructure structure,
      CustomerBehavior behavior,
      Map<Question, MeasurementPoints.Deadline> deadlines,
      double shortestService) {
    Map<Question, List<Expr>> gauges = new LinkedHashMap<>();
    double period = Double.POSITIVE_INFINITY;
    for (Map.Entry<Question, MeasurementPoints.Deadline> asked : deadlines.entrySet()) {
      MeasurementPoints.Deadline deadline = asked.getValue();
      String name = deadline.point().signal().name() + " nearing " + deadline.limit();
      Expr gauge = model.gauge(name, new DelayGauge(structure, behavior, deadline));
      gauges.put(asked.getKey(), List.of(gauge));
      if (deadline.limit() > 0) {
        period = Math.min(period, Math.max(deadline.limit() / LOOKS, shortestService / 2));
      }
    }
    model.attach(new DelayGauges(gauges));
    if (Double.isFinite(period)) {
      // It stops in a deadlock, which would otherwise pass for activity.
      boolean blocks =
          structure.buffers().stream()
              .anyMatch(buffer -> buffer.idleServers().findAny().isPresent());
      Function<Buffer, Expr> moving = blocks ? structure::inService : Buffer::count;
      model.clock(
          Clock.withLaw("delay.look", Deterministic.of(period))
              .when(Expr.sum(structure.buffers().stream().map(moving).toList()).greaterThan(0))
              .tagged(Clock.HIDDEN));
    }
  }

  @Override
  public List<?> description() {
    return List.of("delay", deadline.point().signal(), deadline.limit());
  }

  @Override
  public Serializable formerShape() {
    return NetworkDescription.hasLaterFeatures(structure)
        ? "none"
        : behavior.formerNetwork().gauge(deadline);
  }

  @Override
  public double read(State state) {
    ChernoffBound[] stations = bounds;
    if (stations == null) {
      stations = new ChernoffWeights(structure, deadline).all();
      bounds = stations;
    }
    CustomerPool pool = state.of(behavior);
    if (quorums.length > 0) {
      return withQuorums(stations, pool, state);
    }
    double best = Double.NEGATIVE_INFINITY;
    for (ChernoffBound station : stations) {
      best = Math.max(best, station.best(pool, state));
    }
    return best;
  }

  private double withQuorums(ChernoffBound[] stations, CustomerPool pool, State state) {
    double[] byCentre = new double[structure.centres().size()];
    Arrays.fill(byCentre, Double.NEGATIVE_INFINITY);
    for (ChernoffBound station : stations) {
      byCentre[station.centre()] = station.best(pool, state);
    }
    double best = Double.NEGATIVE_INFINITY;
    for (Quorum quorum : quorums) {
      best = Math.max(best, quorum.logChance(byCentre));
    }
    for (Quorum quorum : quorums) {
      quorum.centres().forEach(centre -> byCentre[centre] = Double.NEGATIVE_INFINITY);
    }
    for (double own : byCentre) {
      best = Math.max(best, own);
    }
    return best;
  }
}
