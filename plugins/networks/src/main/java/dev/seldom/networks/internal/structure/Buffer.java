package dev.seldom.networks.internal.structure;

import dev.seldom.model.Expr;
import dev.seldom.model.Variable;
import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The customers of one class at one station, as in the theory of multiclass networks.
 *
 * @param centre the station's index in the structure
 * @param routes where a served customer goes
 * @param hops the same as mean flows to stations and the exit. Through a fork or a join they do not
 *     sum to 1
 * @param count their number: the station's own variable if no other class comes here
 * @param blocked how many are served and wait for room downstream, if any can
 * @param held how many servers are held by those who count downstream already, if any can be
 * @param serving how many are in service, where that does not follow from the other counts
 */
public record Buffer(
    int index,
    String name,
    int centre,
    JobClass customers,
    TimeLaw service,
    @Nullable TimeLaw patience,
    List<Hop> routes,
    List<Hop> hops,
    Variable count,
    @Nullable Variable blocked,
    @Nullable Variable held,
    @Nullable Variable serving)
    implements Serializable {

  /** Whether a customer can leave the network from here. */
  public boolean canExit() {
    return hops.stream().anyMatch(Hop::exits);
  }

  /** Whether a route leads to a fork or a join. */
  public boolean branches() {
    return routes.stream().anyMatch(hop -> hop.junction() != null);
  }

  /** How many are waiting or in service. */
  public Expr unserved() {
    return blocked == null ? count : count.minus(blocked);
  }

  /** The numbers of servers that its customers keep from others without being served. */
  public Stream<Variable> idleServers() {
    return Stream.concat(Stream.ofNullable(blocked), Stream.ofNullable(held));
  }
}
