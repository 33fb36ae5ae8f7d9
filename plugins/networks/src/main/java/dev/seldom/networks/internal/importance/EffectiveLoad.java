package dev.seldom.networks.internal.importance;

import dev.seldom.model.Expr;
import dev.seldom.model.Operator;
import dev.seldom.model.Topology;
import dev.seldom.spi.ImportanceSource;
import dev.seldom.spi.Pilot;
import dev.seldom.spi.Task;
import dev.seldom.toolkit.internal.target.Threshold;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Offers the importance function of J. and M. Villén-Altamirano (2013) for a target that is one
 * queue, or any of several, growing long. It is their function for Jackson networks, with each load
 * replaced by the effective load: that of the Jackson node with the same tail.
 */
public final class EffectiveLoad implements ImportanceSource {
  private static final int MOST_TARGETS = 32;

  @Override
  public String name() {
    return "effective-load";
  }

  @Override
  public List<Expr> offer(Task task, Pilot pilot) {
    Topology topology = task.model().attachment(Topology.class).orElse(null);
    if (topology == null) {
      return List.of();
    }
    List<Expr> populations =
        topology.nodes().stream().<Expr>map(Topology.Node::population).toList();
    int[] targets =
        Threshold.growing(task.question().target()).stream()
            .mapToInt(populations::indexOf)
            .toArray();
    if (targets.length > MOST_TARGETS
        || !Arrays.stream(targets).allMatch(t -> t >= 0 && isStable(topology.nodes().get(t)))) {
      return List.of();
    }
    double[] loads = QueueTails.effectiveLoads(task, topology, pilot);
    Coefficients coefficients = new Coefficients(topology, loads);
    if (targets.length == 1) {
      Expr queue = weighted(coefficients.forTarget(targets[0]), 1, topology);
      return Stream.concat(
              orLongService(task, topology, targets[0], queue, loads[targets[0]]).stream(),
              Stream.of(queue))
          .toList();
    }
    // Each queue's function is scaled to a log of odds, so that none crowds out the others.
    List<Expr> each =
        Arrays.stream(targets)
            .mapToObj(t -> weighted(coefficients.forTarget(t), -Math.log(loads[t]), topology))
            .toList();
    return List.of(Expr.apply(Operator.MAX, each));
  }

  /**
   * The likelier of two ways to the target: the queue's gradual growth, or a {@link LongService}.
   */
  private static Optional<Expr> orLongService(
      Task task, Topology topology, int target, Expr queue, double load) {
    Optional<Threshold> threshold = Threshold.of(task.question().target());
    if (threshold.isEmpty()) {
      return Optional.empty();
    }
    double level = threshold.get().level();
    Expr gradual = Expr.of(level).minus(queue).times(Math.log(load));
    return LongService.logChance(task.model(), topology, target, level)
        .map(sudden -> Expr.apply(Operator.MAX, gradual, sudden));
  }

  private static boolean isStable(Topology.Node node) {
    return node.load() > 0 && node.load() < 1;
  }

  /** The sum of the nodes' populations, each times its coefficient and the scale. */
  static Expr weighted(double[] coefficients, double scale, Topology topology) {
    return Expr.sum(
        IntStream.range(0, coefficients.length)
            .filter(node -> coefficients[node] > 0)
            .mapToObj(
                node -> topology.nodes().get(node).population().times(scale * coefficients[node]))
            .toList());
  }
}
