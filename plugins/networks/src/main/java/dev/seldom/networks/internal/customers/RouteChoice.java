package dev.seldom.networks.internal.customers;

import dev.seldom.model.Expr;
import dev.seldom.model.InputException;
import dev.seldom.model.Scheduler;
import dev.seldom.model.Variable;
import dev.seldom.networks.internal.structure.Hop;
import dev.seldom.networks.internal.structure.Probabilities;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Draws where the customers from one buffer or stream go next. */
final class RouteChoice implements Serializable {
  private final Hop[] hops;
  private final String origin;
  private final String place;

  /** The hops' probabilities, unless they depend on the state. */
  private final double @Nullable [] fixed;

  RouteChoice(List<Hop> hops, String origin, String place) {
    this.hops = hops.toArray(Hop[]::new);
    this.origin = origin;
    this.place = place;
    fixed =
        hops.stream().allMatch(hop -> hop.probability() instanceof Expr.Constant)
            ? hops.stream().mapToDouble(h -> ((Expr.Constant) h.probability()).value()).toArray()
            : null;
  }

  /** Draws a hop, and moves its round-robin pointer on. */
  Hop draw(Scheduler<?> scheduler) {
    Hop chosen =
        hops[hops.length == 1 ? 0 : scheduler.choose(fixed != null ? fixed : chances(scheduler))];
    Variable turn = chosen.turn();
    if (turn != null) {
      scheduler.set(turn, (scheduler.get(turn) + 1) % (turn.max() + 1));
    }
    return chosen;
  }

  /** They end with the last hop that is possible, which takes what rounding leaves over. */
  private double[] chances(Scheduler<?> scheduler) {
    double[] chances = new double[hops.length];
    double sum = 0;
    int last = 0;
    for (int i = 0; i < chances.length; i++) {
      chances[i] = scheduler.evaluate(hops[i].probability());
      sum += chances[i] >= 0 ? chances[i] : Double.NaN;
      last = chances[i] > 0 ? i : last;
    }
    if (!(sum <= 1 + Probabilities.TOLERANCE)) {
      throw new InputException(
              "the routes from '" + origin + "' have come to have impossible probabilities",
              "Keep each at 0 or more, and their sum at no more than 1, in every state")
          .at(place);
    }
    return last + 1 == chances.length ? chances : Arrays.copyOf(chances, last + 1);
  }
}
