package dev.seldom.networks;

import dev.seldom.distributions.Deterministic;
import dev.seldom.model.Clock;
import dev.seldom.model.Expr;
import dev.seldom.model.Gauge;
import dev.seldom.model.Model;
import dev.seldom.model.Question;
import dev.seldom.model.State;
import dev.seldom.networks.internal.delay.DelayGauges;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Roughly the log of the chance that some customer, present or to come, misses a deadline. */
final class DelayGauge implements Gauge {
  /** The time to a deadline is looked at in this many steps, however few events there are. */
  private static final int LOOKS = 48;

  private final Layout layout;
  private final CustomerBehavior behavior;
  private final Taps.Deadline deadline;

  /** Worked out on first use, as only splitting needs it. Threads that race get equal ones. */
  private transient volatile StationOutlook @Nullable [] outlooks;

  private DelayGauge(Layout layout, CustomerBehavior behavior, Taps.Deadline deadline) {
    this.layout = layout;
    this.behavior = behavior;
    this.deadline = deadline;
  }

  /** Adds a gauge for each deadline, and a hidden clock that has them read as time passes. */
  static void addAll(
      Model.Builder model,
      Layout layout,
      CustomerBehavior behavior,
      List<Taps.Deadline> deadlines,
      double shortestService) {
    Map<Question, List<Expr>> gauges = new LinkedHashMap<>();
    double period = Double.POSITIVE_INFINITY;
    for (Taps.Deadline deadline : deadlines) {
      String name = deadline.tap().signal().name() + " nearing " + deadline.limit();
      Expr gauge = model.gauge(name, new DelayGauge(layout, behavior, deadline));
      gauges.put(deadline.question(), List.of(gauge));
      if (deadline.limit() > 0) {
        period = Math.min(period, Math.max(deadline.limit() / LOOKS, shortestService / 2));
      }
    }
    model.attach(new DelayGauges(gauges));
    if (Double.isFinite(period)) {
      // It stops in a deadlock, which would otherwise pass for activity.
      boolean blocks = layout.lanes().stream().anyMatch(lane -> lane.blocked() != null);
      Function<Lane, Expr> moving = blocks ? layout::inService : Lane::count;
      model.clock(
          Clock.withLaw("delay.look", Deterministic.of(period))
              .when(Expr.sum(layout.lanes().stream().map(moving).toList()).greaterThan(0))
              .tagged(Clock.HIDDEN));
    }
  }

  @Override
  public double read(State state) {
    StationOutlook[] stations = outlooks;
    if (stations == null) {
      stations = new Outlooks(layout, deadline).all();
      outlooks = stations;
    }
    Crowd crowd = state.of(behavior);
    double best = Double.NEGATIVE_INFINITY;
    for (StationOutlook station : stations) {
      best = Math.max(best, station.best(crowd, state));
    }
    return best;
  }
}
