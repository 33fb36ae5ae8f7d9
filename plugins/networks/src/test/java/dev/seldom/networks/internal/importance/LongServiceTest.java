package dev.seldom.networks.internal.importance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.seldom.distributions.Gamma;
import dev.seldom.distributions.Lognormal;
import dev.seldom.distributions.Uniform;
import dev.seldom.distributions.Weibull;
import dev.seldom.model.Distribution;
import dev.seldom.model.Expr;
import dev.seldom.model.Model;
import dev.seldom.model.Topology;
import dev.seldom.model.Variable;
import dev.seldom.networks.Arrivals;
import dev.seldom.networks.Network;
import dev.seldom.networks.Timing;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class LongServiceTest {
  @Test
  void followsTheSurvivalOfAHeavyLaw() {
    Distribution law = Lognormal.withMean(0.5, 0.25);
    Expr logChance = logChance(law).orElseThrow();

    // Five customers are there, the service has lasted 2, and 15 more come at rate 2.
    Expr value =
        logChance.substitute(
            leaf ->
                leaf instanceof Variable
                    ? Expr.of(5)
                    : leaf instanceof Expr.Age ? Expr.of(2) : leaf);

    assertThat(((Expr.Constant) value).value())
        .isCloseTo(law.logSurvival(2 + 7.5) - law.logSurvival(2), withinPercentage(2));
  }

  @Test
  void offersNothingForALightTail() {
    assertThat(logChance(Weibull.withMean(1.5, 0.25))).isEmpty();
    assertThat(logChance(Uniform.between(0, 0.5))).isEmpty();
    assertThat(logChance(Gamma.withMean(0.5, 0.25))).isEmpty();
  }

  private static Optional<Expr> logChance(Distribution service) {
    Network network = Network.named("queue");
    network.station("q").service(Timing.withLaw(service)).arrivals(Arrivals.withRate(2));
    Model model = network.build();
    return LongService.logChance(model, model.attachment(Topology.class).orElseThrow(), 0, 20);
  }
}
