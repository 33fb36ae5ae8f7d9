package dev.seldom.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.seldom.model.Action;
import dev.seldom.model.Clock;
import dev.seldom.model.Distribution;
import dev.seldom.model.Expr;
import dev.seldom.model.Model;
import dev.seldom.model.Operator;
import dev.seldom.model.Question;
import dev.seldom.model.Signal;
import dev.seldom.model.Variable;
import dev.seldom.sim.Kernel;
import dev.seldom.sim.Simulator;
import dev.seldom.sim.Trajectory;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;

/** Small models, and estimates from them that are checked within four standard errors. */
final class Runs {
  static final Kernel KERNEL = new CompilingKernel();

  private Runs() {}

  static Trajectory start(Simulator simulator) {
    return simulator.start(RandomStream.of(1), events -> {});
  }

  static Trajectory start(Model model, Question question) {
    return start(KERNEL.simulator(model, question));
  }

  /** Poisson arrivals at rate 1 to stations q0, q1, ... in a row, each with this service time. */
  static Model tandem(int stations, Distribution service) {
    Model.Builder builder = Model.builder("tandem");
    List<Variable> q =
        IntStream.range(0, stations).mapToObj(i -> builder.variable("q" + i)).toList();
    for (int i = 0; i < stations; i++) {
      Action onward = i + 1 < stations ? join(q.get(i + 1)) : Action.of();
      builder.clock(
          Clock.withLaw("serve" + i, service)
              .when(q.get(i).greaterThan(0))
              .then(q.get(i).add(-1), onward));
    }
    return builder.clock(Clock.withRate("arrive", 1).then(join(q.get(0)))).build();
  }

  /** Poisson arrivals at rate 1 to a station with several servers. */
  static Model servers(int servers, Distribution service) {
    Model.Builder builder = Model.builder("servers");
    Variable q = builder.variable("q");
    return builder
        .clock(
            Clock.withLaw("serve", service)
                .withCopies(Expr.apply(Operator.MIN, q, Expr.of(servers)))
                .then(q.add(-1)))
        .clock(Clock.withRate("arrive", 1).then(join(q)))
        .build();
  }

  private static Action join(Variable station) {
    return Action.of(new Signal(station.name()).emit(), station.add(1));
  }

  static void assertMean(int samples, DoubleSupplier sample, double expected) {
    SummaryStatistics statistics = new SummaryStatistics();
    DoubleStream.generate(sample).limit(samples).forEach(statistics::addValue);
    double error = statistics.getStandardDeviation() / Math.sqrt(samples);
    assertThat(error).as("a standard error small enough to tell").isLessThan(0.03 * expected);
    assertThat(statistics.getMean()).isCloseTo(expected, within(4 * error));
  }

  static void assertLongRun(Trajectory run, long stretch, double expected) {
    run.advance(stretch);
    assertMean(
        40,
        () -> {
          run.clearScore();
          run.advance(stretch);
          return run.reward() / run.exposure();
        },
        expected);
  }

  static void assertReplications(Trajectory run, int replications, double expected) {
    assertMean(
        replications,
        () -> {
          run.reset();
          run.advance(Long.MAX_VALUE);
          return run.reward() * Math.exp(run.logWeight());
        },
        expected);
  }
}
