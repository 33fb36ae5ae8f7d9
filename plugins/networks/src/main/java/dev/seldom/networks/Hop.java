package dev.seldom.networks;

import dev.seldom.model.Expr;
import dev.seldom.model.Variable;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One place where a customer may go next. Every kind of route comes down to a list of these, whose
 * probabilities sum to 1 in every state.
 *
 * @param lane the index of the lane that it joins, or {@link #EXIT}
 * @param share the long-run fraction that goes this way; NaN if that depends on the state
 * @param turn the round-robin pointer that it moves on, if any
 * @param rivals the lanes of a shortest-queue route too wide for expressions. Each has a hop with
 *     an equal probability, and the customer goes to the shortest whichever is drawn
 */
record Hop(int lane, Expr probability, double share, @Nullable Variable turn, List<Integer> rivals)
    implements Serializable {
  static final int EXIT = Flows.EXIT;

  Hop(int lane, Expr probability, double share, @Nullable Variable turn) {
    this(lane, probability, share, turn, List.of());
  }

  boolean exits() {
    return lane == EXIT;
  }

  boolean hasFixedShare() {
    return !Double.isNaN(share);
  }
}
