package dev.seldom.networks.internal.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.seldom.internal.kernel.CompilingKernel;
import dev.seldom.model.Expr;
import dev.seldom.model.Model;
import dev.seldom.model.Question;
import dev.seldom.networks.Arrivals;
import dev.seldom.networks.Network;
import dev.seldom.networks.Route;
import dev.seldom.networks.Station;
import dev.seldom.networks.Timing;
import dev.seldom.run.Query;
import dev.seldom.sim.Chain;
import dev.seldom.sim.Simulator;
import dev.seldom.spi.Option;
import dev.seldom.spi.Task;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RateExchangeTest {
  private final Model model = feedback();

  /** Throughputs 1.5, 0.75 and 1.5, so that the loads are 0.375, 0.25 and 0.3. */
  private static Model feedback() {
    Network network = Network.named("feedback");
    Station a = network.station("a").arrivals(Arrivals.withRate(1)).service(Timing.withRate(4));
    Station b = network.station("b").service(Timing.withRate(3));
    Station c = network.station("c").service(Timing.withRate(5));
    a.route(Route.to(b).withProbability(0.5), Route.to(c).withProbability(0.5));
    b.route(Route.to(c));
    c.route(Route.to(a).withProbability(1.0 / 3));
    return network.build();
  }

  /**
   * With z = 1 / load, the function Π z(i)^x(i) must be harmonic while all stations are busy. The
   * measure then keeps the total rate, and multiplies each rate by the change in that function.
   */
  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2})
  void isTheHarmonicTransformForAnyTargetQueue(int target) {
    double[] loads = {0.375, 0.25, 0.3};
    // The chance that a customer at each station is ever at the target.
    double[][] chances = {{1, 1.0 / 3, 1.0 / 3}, {0.6, 1, 0.2}, {1, 1, 1}};
    Asked task = new Asked(model, Question.reach(model.variables().get(target).atLeast(20)));
    RateExchange exchange = new RateExchange();
    assertThat(exchange.declines(task)).isEmpty();

    Chain chain = new CompilingKernel().chain(model, task.question());
    int transitions = chain.expand(new int[] {2, 2, 2});
    chain.steer(exchange.measure(task, RateExchange.fit(task)), 0);
    double total = 0;
    for (int t = 0; t < transitions; t++) {
      double expected = chain.rate(t);
      for (int i = 0; i < 3; i++) {
        double worth = 1 + chances[target][i] * (1 / loads[target] - 1);
        expected *= Math.pow(worth, chain.successor(t)[i] - 2);
      }
      assertThat(chain.steeredRate(t)).isCloseTo(expected, within(1e-9));
      total += chain.steeredRate(t);
    }
    assertThat(total).isCloseTo(chain.totalRate(), within(1e-9));
  }

  @Test
  void declinesATargetThatNamesNoStation() {
    assertThat(new RateExchange().declines(new Asked(model, Question.reach(Expr.of(0)))))
        .isPresent();
  }

  private record Asked(Model model, Question question) implements Task {
    @Override
    public Query query() {
      return Query.of("test", question);
    }

    @Override
    public double precision() {
      return 0.1;
    }

    @Override
    public <T> T option(Option<T> option) {
      return option.defaultValue();
    }

    @Override
    public Simulator simulator() {
      return new CompilingKernel().simulator(model, question);
    }
  }
}
