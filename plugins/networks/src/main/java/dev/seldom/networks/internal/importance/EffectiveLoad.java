package dev.seldom.networks.internal.importance;

import dev.seldom.model.Expr;
import dev.seldom.model.Operator;
import dev.seldom.model.Topology;
import dev.seldom.spi.ImportanceSource;
import dev.seldom.spi.Pilot;
import dev.seldom.spi.Task;
import java.util.Arrays;
import java.util.List;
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
    int[] targets = growing(task.question().target()).mapToInt(populations::indexOf).toArray();
    if (targets.length > MOST_TARGETS
        || !Arrays.stream(targets).allMatch(t -> t >= 0 && isStable(topology.nodes().get(t)))) {
      return List.of();
    }
    double[] loads = QueueTails.effectiveLoads(task, topology, pilot);
    Coefficients coefficients = new Coefficients(topology, loads);
    if (targets.length == 1) {
      return List.of(function(coefficients.forTarget(targets[0]), 1, populations));
    }
    // Each queue's function is scaled to a log of odds, so that none crowds out the others.
    List<Expr> each =
        Arrays.stream(targets)
            .mapToObj(t -> function(coefficients.forTarget(t), -Math.log(loads[t]), populations))
            .toList();
    return List.of(Expr.apply(Operator.MAX, each));
  }

  private static boolean isStable(Topology.Node node) {
    return node.load() > 0 && node.load() < 1;
  }

  /** What has to grow for the target to hold, any one being enough; else the target itself. */
  private static Stream<Expr> growing(Expr target) {
    if (target instanceof Expr.Apply apply) {
      List<Expr> operands = apply.operands();
      Operator operator = apply.operator();
      if (operator == Operator.OR) {
        return operands.stream().flatMap(EffectiveLoad::growing);
      }
      if ((operator == Operator.AT_LEAST
              || operator == Operator.GREATER
              || operator == Operator.EQUAL)
          && operands.get(1) instanceof Expr.Constant limit
          && limit.value() > 0) {
        return operands.get(0) instanceof Expr.Apply any && any.operator() == Operator.MAX
            ? any.operands().stream()
            : Stream.of(operands.get(0));
      }
    }
    return Stream.of(target);
  }

  private static Expr function(double[] coefficients, double scale, List<Expr> populations) {
    return Expr.sum(
        IntStream.range(0, coefficients.length)
            .filter(node -> coefficients[node] > 0)
            .mapToObj(node -> populations.get(node).times(scale * coefficients[node]))
            .toList());
  }
}
