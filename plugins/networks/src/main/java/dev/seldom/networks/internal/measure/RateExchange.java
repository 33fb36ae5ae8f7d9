package dev.seldom.networks.internal.measure;

import dev.seldom.distributions.Deterministic;
import dev.seldom.distributions.Tiltable;
import dev.seldom.model.Distribution;
import dev.seldom.model.Expr;
import dev.seldom.model.Model;
import dev.seldom.model.Topology;
import dev.seldom.sim.ChangeOfMeasure;
import dev.seldom.sim.Tilts;
import dev.seldom.spi.MeasureSource;
import dev.seldom.spi.Pilot;
import dev.seldom.spi.Plan;
import dev.seldom.spi.Task;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.jspecify.annotations.Nullable;

/**
 * The exchange of the arrival rate with the bottleneck's service rate (Parekh and Walrand, 1989),
 * for any routing and for renewal times. The bottleneck is the most loaded of the stations that the
 * target names.
 *
 * <p>A customer at station i is given the worth z(i) = 1 + r(i) (z - 1), where r(i) is its chance
 * of ever being at the bottleneck, and outside the worth 1. A move from i to j is favoured by z(j)
 * / z(i). If c is the mean of that factor over a clock's moves, its time is tilted by the θ for
 * which c E[exp(θX)] = 1, so an exponential rate is multiplied by c. The number z &gt; 1 makes the
 * θs of all busy clocks sum to 0. In a Jackson network it is one over the bottleneck's load.
 */
public final class RateExchange implements MeasureSource {
  private static final String BOTTLENECK = "exchange.bottleneck";
  private static final String WORTH = "exchange.worth";
  private static final int MOST_EVALUATIONS = 500;

  @Override
  public String name() {
    return "exchange";
  }

  @Override
  public Optional<String> declines(Task task) {
    Model model = task.model();
    Optional<Topology> topology = model.attachment(Topology.class);
    if (topology.isEmpty() || model.behavior().isPresent() || !BottleneckFlows.describe(model)) {
      return Optional.of("the model is not a plain network of stations with one class");
    }
    if (bottleneck(task).isEmpty()) {
      return Optional.of("the target names no station with a load between 0 and 1");
    }
    for (BottleneckFlows.ClockFlow flow :
        new BottleneckFlows(model, bottleneck(task).getAsInt()).tilted()) {
      Optional<Distribution> law = model.clocks().get(flow.clock()).law();
      if (law.filter(l -> !(l instanceof Tiltable || l instanceof Deterministic)).isPresent()) {
        return Optional.of(law.get() + " has no exponential tilt");
      }
    }
    return worth(model, bottleneck(task).getAsInt()).isPresent()
        ? Optional.empty()
        : Optional.of("no tilt of its times overloads the bottleneck");
  }

  /** A single queue has only one way to overflow. */
  @Override
  public boolean takesEveryWay(Task task) {
    return task.model().variables().size() == 1;
  }

  @Override
  public Plan fit(Task task, Pilot pilot) {
    return fit(task);
  }

  static Plan fit(Task task) {
    int bottleneck = bottleneck(task).orElseThrow();
    double worth = worth(task.model(), bottleneck).orElseThrow();
    return Plan.empty().with(BOTTLENECK, bottleneck).with(WORTH, worth);
  }

  @Override
  public ChangeOfMeasure measure(Task task, Plan plan) {
    BottleneckFlows flows = new BottleneckFlows(task.model(), (int) plan.number(BOTTLENECK));
    List<Tilt> tilts = new ArrayList<>();
    for (BottleneckFlows.ClockFlow flow : flows.all()) {
      double[] factors = flows.factors(flow, plan.number(WORTH));
      double mean = flows.meanFactor(flow, plan.number(WORTH));
      Distribution law = task.model().clocks().get(flow.clock()).law().orElse(null);
      Distribution tilted =
          law instanceof Tiltable own && flows.isTilted(flow) ? own.tilted(theta(own, mean)) : null;
      tilts.add(new Tilt(flow.clock(), law == null ? mean : 1, tilted, factors));
    }
    Tilt[] all = tilts.toArray(Tilt[]::new);
    return (state, step) -> {
      for (Tilt tilt : all) {
        tilt.applyTo(step);
      }
    };
  }

  private static OptionalInt bottleneck(Task task) {
    List<Topology.Node> nodes = task.model().attachment(Topology.class).orElseThrow().nodes();
    Set<Expr> named = task.question().target().leaves().collect(Collectors.toSet());
    return IntStream.range(0, nodes.size())
        .filter(i -> named.contains(nodes.get(i).population()))
        .reduce((i, j) -> nodes.get(j).load() > nodes.get(i).load() ? j : i)
        .stream()
        .filter(i -> nodes.get(i).load() > 0 && nodes.get(i).load() < 1)
        .findFirst();
  }

  /** The root z. The sum of the θs is 0 at 1 too, and positive between the two. */
  private static OptionalDouble worth(Model model, int bottleneck) {
    BottleneckFlows flows = new BottleneckFlows(model, bottleneck);
    double low = 1 + (1 - flows.load()) / 100;
    if (!(balance(model, flows, low) > 0)) {
      return OptionalDouble.empty();
    }
    for (double high = 2 / flows.load(); high < 1e12; high *= 4) {
      if (balance(model, flows, high) < 0) {
        return OptionalDouble.of(
            solver().solve(MOST_EVALUATIONS, z -> balance(model, flows, z), low, high));
      }
    }
    return OptionalDouble.empty();
  }

  private static double balance(Model model, BottleneckFlows flows, double worth) {
    double sum = 0;
    for (BottleneckFlows.ClockFlow flow : flows.tilted()) {
      double mean = flows.meanFactor(flow, worth);
      Distribution law = model.clocks().get(flow.clock()).law().orElse(null);
      if (law instanceof Tiltable tiltable) {
        sum += flow.copies() * theta(tiltable, mean);
      } else {
        sum += flow.copies() * flow.rate() * (law == null ? 1 - mean : -Math.log(mean));
      }
    }
    return sum;
  }

  /** The θ for which c E[exp(θX)] = 1. */
  private static double theta(Tiltable law, double c) {
    double wanted = -Math.log(c);
    double near = 0;
    double far = Math.min(wanted / law.mean(), law.tiltLimit() / 2);
    for (int i = 0; Math.abs(law.logMgf(far)) < Math.abs(wanted); i++) {
      if (i == 50) {
        return near;
      }
      near = far;
      far = Math.min(2 * far, (far + law.tiltLimit()) / 2);
    }
    return near == far
        ? near
        : solver()
            .solve(
                MOST_EVALUATIONS,
                theta -> law.logMgf(theta) - wanted,
                Math.min(near, far),
                Math.max(near, far));
  }

  private static BrentSolver solver() {
    return new BrentSolver(1e-14, 0, 0);
  }

  /** What becomes of one clock. */
  private static final class Tilt implements Serializable {
    private final int clock;
    private final double rateFactor;
    private final @Nullable Distribution law;
    private final double[] outcomeFactors;

    Tilt(int clock, double rateFactor, @Nullable Distribution law, double[] outcomeFactors) {
      this.clock = clock;
      this.rateFactor = rateFactor;
      this.law = law;
      this.outcomeFactors = outcomeFactors;
    }

    void applyTo(Tilts tilts) {
      if (law != null) {
        tilts.setLaw(clock, law);
      } else if (rateFactor != 1) {
        tilts.setRate(clock, tilts.rate(clock) * rateFactor);
      }
      for (int outcome = 0;
          outcomeFactors.length > 1 && outcome < outcomeFactors.length;
          outcome++) {
        tilts.favour(clock, outcome, outcomeFactors[outcome]);
      }
    }
  }
}
