package dev.seldom.networks.internal.delay;

import dev.seldom.networks.internal.structure.Buffer;
import dev.seldom.networks.internal.structure.Hop;
import dev.seldom.networks.internal.structure.JoinPoint;
import dev.seldom.networks.internal.structure.Junction;
import dev.seldom.networks.internal.structure.NetworkStructure;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Stations that each get a task of one fork, whose join does not need them all. A customer is late
 * only if several of them are.
 *
 * @param late how many that takes
 */
record Quorum(List<Integer> centres, int late) implements Serializable {

  /** Those of a network's forks whose tasks go straight from their stations to the join. */
  static List<Quorum> allIn(NetworkStructure structure) {
    return structure
        .allRoutes()
        .map(Hop::junction)
        .filter(Junction.Fork.class::isInstance)
        .flatMap(fork -> of((Junction.Fork) fork, structure).stream())
        .distinct()
        .toList();
  }

  private static Optional<Quorum> of(Junction.Fork fork, NetworkStructure structure) {
    List<Buffer> buffers = fork.buffers().stream().map(structure.buffers()::get).toList();
    List<Integer> centres = buffers.stream().map(Buffer::centre).distinct().toList();
    List<Integer> needs =
        buffers.stream()
            .flatMap(buffer -> buffer.routes().stream())
            .map(
                hop ->
                    hop.junction() instanceof Junction.Join join
                        ? structure.joins().get(join.index()).needs()
                        : JoinPoint.ALL)
            .distinct()
            .toList();
    return centres.size() == buffers.size() && needs.size() == 1 && needs.get(0) != JoinPoint.ALL
        ? Optional.of(new Quorum(centres, centres.size() - needs.get(0) + 1))
        : Optional.empty();
  }

  /**
   * The log of the chance that enough are late, from each station's, as if they were independent.
   */
  double logChance(double[] byCentre) {
    double[] own = new double[centres.size()];
    Arrays.setAll(own, i -> byCentre[centres.get(i)]);
    Arrays.sort(own);
    double sum = 0;
    for (int i = own.length - late; i < own.length; i++) {
      sum += own[i];
    }
    return sum;
  }
}
