package dev.seldom.networks.internal.structure;

import java.io.Serializable;
import java.util.List;

/**
 * A join once its description is complete.
 *
 * @param needs how many tasks let a customer go on, or {@link #ALL}
 * @param routes for each class of the network, in order; empty if it never goes on from here
 */
public record JoinPoint(String name, int needs, List<List<Hop>> routes, String place)
    implements Serializable {
  public static final int ALL = 0;

  /** Whether every customer leaves the network from here. */
  public boolean isLast() {
    return routes.stream().flatMap(List::stream).allMatch(Hop::exits);
  }
}
