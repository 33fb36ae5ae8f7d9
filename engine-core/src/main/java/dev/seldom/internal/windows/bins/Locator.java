package dev.seldom.internal.windows.bins;

import dev.seldom.internal.compile.Code;
import dev.seldom.internal.compile.Dependencies;
import dev.seldom.internal.kernel.Costs;
import dev.seldom.internal.kernel.ForcibleMachine;
import dev.seldom.internal.kernel.Machine;
import dev.seldom.internal.kernel.Machines;
import dev.seldom.model.Clock;
import dev.seldom.model.Expr;
import dev.seldom.model.Model;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the bins of runs, on one thread. */
public final class Locator {
  /** A projection whose weight is this many times the lowest has no say in the spacing. */
  private static final double REMOTE = 20;

  // What a look costs, in nanoseconds.
  private static final double LOOK = 30;
  private static final double PER_PROJECTION = 15;
  private static final double PER_TERM = 2;

  private final Projection[] projections;
  private final @Nullable Code[] bases;
  private final WindowTable.@Nullable Window[] found;
  private final Periods periods;
  private final @Nullable Overdue overdue;
  private final Features.Reader features;
  private final Costs costs;
  private final double fixedCost;
  private final boolean readsGauge;
  private final boolean readsAges;

  /** A clock by which the model asks to be looked at as time passes, or -1. Pauses stand for it. */
  private final int lookClock;

  private final double lookPeriod;

  /**
   * A locator for these projections.
   *
   * @param overdue null if no law has a heavy tail
   */
  public Locator(
      List<Projection> projections,
      Periods periods,
      @Nullable Overdue overdue,
      Features.Reader features,
      Machines machines) {
    this.projections = projections.toArray(Projection[]::new);
    this.periods = periods;
    this.overdue = overdue;
    this.features = features;
    found = new WindowTable.Window[projections.size()];
    bases = new Code[projections.size()];
    long terms = 0;
    for (int i = 0; i < bases.length; i++) {
      Score score = projections.get(i).score();
      bases[i] = score == null ? null : machines.compile(score.base());
      terms += projections.get(i).modes().size() + (score == null ? 0 : score.terms());
    }
    Model model = machines.model();
    List<Clock> clocks = model.clocks();
    costs = machines.costs();
    readsGauge =
        projections.stream()
            .flatMap(projection -> Stream.ofNullable(projection.score()))
            .anyMatch(score -> score.base().leaves().anyMatch(Expr.Reading.class::isInstance));
    readsAges = overdue != null || terms > 0;
    lookClock =
        IntStream.range(0, clocks.size())
            .filter(clock -> Dependencies.isInert(clocks.get(clock)))
            .findFirst()
            .orElse(-1);
    lookPeriod = lookClock < 0 ? 0 : clocks.get(lookClock).law().orElseThrow().mean();
    fixedCost = LOOK + PER_PROJECTION * projections.size() + PER_TERM * (double) terms;
  }

  public void locate(Machine run, Position at) {
    int period = periods.at(run.time());
    at.patience = periods.untilNext(period, run.time());
    at.overhead =
        (fixedCost + (readsGauge ? costs.gauge(run) : 0) + (readsAges ? costs.ages(run) : 0))
            / costs.event();
    if (overdue != null && run instanceof ForcibleMachine listed) {
      at.overdue = overdue.classify(listed);
      at.longOne = overdue.longOne();
      at.patience = Math.min(at.patience, overdue.untilNext());
    }
    at.resize(projections.length);
    // A fitted score shares its expression with the one that it came from, and gauges are dear.
    Code lastBase = null;
    double lastValue = 0;
    for (int i = 0; i < projections.length; i++) {
      Projection projection = projections[i];
      Score score = projection.score();
      Code base = bases[i];
      if (score == null || base == null) {
        at.keys[i] = BinKey.of(0, 0, 0, at.overdue);
      } else {
        lastValue = base == lastBase ? lastValue : run.evaluate(base);
        lastBase = base;
        at.scores[i] = score.value(lastValue, features, run);
        at.keys[i] =
            BinKey.of(period, projection.modes().of(run), at.overdue, score.level(at.scores[i]));
      }
    }
    combineWindows(at);
    if (lookClock >= 0 && run.running(lookClock) > 0) {
      at.patience = Math.min(at.patience, at.spacing * lookPeriod);
    }
  }

  private void combineWindows(Position at) {
    double window = Double.POSITIVE_INFINITY;
    double rarest = Double.POSITIVE_INFINITY;
    at.known = true;
    at.forcing = 0;
    at.family = 0;
    for (int i = 0; i < projections.length; i++) {
      Projection projection = projections[i];
      WindowTable.Window bin = projection.table().find(at.keys[i]);
      if (bin == null && !projection.table().isEmpty()) {
        at.known = false;
        bin = projection.table().findNear(at.keys[i]);
      }
      found[i] = bin;
      if (bin != null) {
        window = bin.weight() < window ? bin.weight() : window;
        at.forcing = bin.forcing() > at.forcing ? bin.forcing() : at.forcing;
      }
      double share = bin == null ? 0 : bin.share();
      if (share < rarest && projection.explores() && projection.family() != Projection.NO_FAMILY) {
        rarest = share;
        at.family = projection.family();
      }
    }
    at.window = window;
    int spacing = Integer.MAX_VALUE;
    for (WindowTable.Window bin : found) {
      if (bin != null && Math.min(1, bin.weight()) <= REMOTE * window) {
        spacing = Math.min(spacing, bin.spacing());
      }
    }
    at.spacing = spacing == Integer.MAX_VALUE ? at.spacing : spacing;
  }
}
