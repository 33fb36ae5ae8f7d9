package dev.seldom.networks.internal.structure;

import dev.seldom.model.Expr;
import dev.seldom.model.Variable;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One place where a customer may go next. Every kind of route comes down to a list of these, whose
 * probabilities sum to 1 in every state.
 *
 * @param buffer the index of the buffer that it joins; {@link #EXIT} if it joins none at once
 * @param share the long-run fraction that goes this way; NaN if that depends on the state
 * @param turn the round-robin pointer that it moves on, if any
 * @param rivals the buffers of a shortest-queue route too wide for expressions. Each has a hop with
 *     an equal probability, and the customer goes to the shortest whichever is drawn
 * @param junction the fork or join that it leads to, if any
 */
public record Hop(
    int buffer,
    Expr probability,
    double share,
    @Nullable Variable turn,
    List<Integer> rivals,
    @Nullable Junction junction)
    implements Serializable {
  public static final int EXIT = TrafficEquations.EXIT;

  public Hop(int buffer, Expr probability, double share, @Nullable Variable turn) {
    this(buffer, probability, share, turn, List.of(), null);
  }

  public Hop(Junction junction, Expr probability, double share) {
    this(EXIT, probability, share, null, List.of(), junction);
  }

  public boolean exits() {
    return buffer == EXIT && junction == null;
  }

  public boolean hasFixedShare() {
    return !Double.isNaN(share);
  }
}
