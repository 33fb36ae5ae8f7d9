package dev.seldom.networks.internal.structure;

import dev.seldom.model.Expr;
import dev.seldom.model.Variable;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The customers of one class at one station, as in the theory of multiclass networks.
 *
 * @param centre the station's index in the structure
 * @param count their number: the station's own variable if no other class comes here
 * @param blocked how many are served and wait for room downstream, if any can
 * @param serving how many are in service, where that does not follow from the other counts
 */
public record Buffer(
    int index,
    String name,
    int centre,
    JobClass customers,
    TimeLaw service,
    List<Hop> hops,
    Variable count,
    @Nullable Variable blocked,
    @Nullable Variable serving)
    implements Serializable {

  /** Whether a customer can leave the network from here. */
  public boolean canExit() {
    return hops.stream().anyMatch(Hop::exits);
  }

  /** How many are waiting or in service. */
  public Expr unserved() {
    return blocked == null ? count : count.minus(blocked);
  }
}
