package dev.seldom.networks.internal.importance;

import dev.seldom.model.Distribution;
import dev.seldom.model.Expr;
import dev.seldom.model.Model;
import dev.seldom.model.Operator;
import dev.seldom.model.Topology;
import dev.seldom.networks.internal.analysis.StationClocks;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The way to a long queue that a subexponential service time opens: one service lasts until enough
 * customers have gathered behind it. If it has lasted a, and n more are needed who come at rate λ,
 * the log of that chance is log S(a + n/λ) - log S(a).
 */
final class LongService {
  /** The log survival is interpolated between knots that are this factor apart. */
  private static final double SPACING = 1.6;

  private static final int MOST_KNOTS = 24;
  private static final int MOVES = 4;

  /** Over twice the time, an exponential law's log survival doubles. A heavy one's grows less. */
  private static final double HEAVY = 1.7;

  private LongService() {}

  /**
   * The log chance of this many customers at a node that way, if its service time is that heavy.
   */
  static Optional<Expr> logChance(Model model, Topology topology, int target, double level) {
    Topology.Node node = topology.nodes().get(target);
    StationClocks stations = new StationClocks(topology);
    int[] services =
        IntStream.range(0, model.clocks().size())
            .filter(index -> stations.servedBy(model.clocks().get(index)) == target)
            .toArray();
    if (services.length != 1 || node.servers() > 1) {
      return Optional.empty();
    }
    int clock = services[0];
    double longest = level / node.throughput();
    Expr age = new Expr.Age(clock);
    Expr missing =
        Expr.apply(Operator.MAX, Expr.of(0), Expr.of(level).minus(onTheWay(topology, target)));
    Expr end = age.plus(missing.times(1 / node.throughput()));
    return model
        .clocks()
        .get(clock)
        .law()
        .filter(law -> isHeavy(law, longest))
        .map(law -> logSurvival(law, end, longest).minus(logSurvival(law, age, longest)));
  }

  private static boolean isHeavy(Distribution law, double time) {
    return law.hasDensity()
        && law.phases().isEmpty()
        && law.logSurvival(2 * time) > HEAVY * law.logSurvival(time);
  }

  /** The customers at the target, and those elsewhere by their chance of getting there soon. */
  private static Expr onTheWay(Topology topology, int target) {
    double[] chance = new double[topology.nodes().size()];
    chance[target] = 1;
    for (int move = 0; move < MOVES; move++) {
      double[] next = new double[chance.length];
      for (Topology.Link link : topology.links()) {
        next[link.from()] += link.probability() * chance[link.to()];
      }
      next[target] = 1;
      chance = next;
    }
    return EffectiveLoad.weighted(chance, 1, topology);
  }

  /** The law's log survival at a time, linear between knots from its mean to twice the longest. */
  private static Expr logSurvival(Distribution law, Expr time, double longest) {
    List<Double> knots =
        Stream.concat(
                Stream.of(0.0),
                Stream.iterate(
                        law.mean(), knot -> knot < 2 * SPACING * longest, knot -> knot * SPACING)
                    .limit(MOST_KNOTS))
            .toList();
    List<Expr> terms = new ArrayList<>();
    double laterSlope = 0;
    for (int i = knots.size() - 1; i > 0; i--) {
      double slope =
          (law.logSurvival(knots.get(i)) - law.logSurvival(knots.get(i - 1)))
              / (knots.get(i) - knots.get(i - 1));
      terms.add(Expr.apply(Operator.MIN, time, Expr.of(knots.get(i))).times(slope - laterSlope));
      laterSlope = slope;
    }
    return Expr.sum(terms);
  }
}
