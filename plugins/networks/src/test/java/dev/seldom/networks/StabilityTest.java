package dev.seldom.networks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.seldom.distributions.Deterministic;
import dev.seldom.model.Clock;
import dev.seldom.model.Model;
import dev.seldom.model.Topology;
import dev.seldom.model.Variable;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Traffic equations, and which networks are refused a steady state. */
class StabilityTest {
  private final Model.Builder builder = Model.builder("test");
  private final Network network = Network.in(builder);

  private Station server(String name, double rate) {
    return network.station(name).service(Timing.withRate(rate));
  }

  private List<Topology.Node> nodes() {
    return network.build().attachment(Topology.class).orElseThrow().nodes();
  }

  @Test
  void overloadBehindAnotherStationIsFound() {
    server("a", 3).arrivals(Arrivals.withRate(2)).route(Route.to(server("b", 1)));
    assertThat(network.build().instability().orElseThrow()).contains("'b'", "2.000");
  }

  @Test
  void aLoadOfOneIsTooMuchUnlessAllIsClockwork() {
    Timing tick = Timing.withLaw(Deterministic.of(1));
    network.station("clockwork").arrivals(Arrivals.every(tick)).service(tick);
    network.station("random").arrivals(Arrivals.withRate(1)).service(tick);
    assertThat(network.build().instability().orElseThrow()).contains("'random'");
  }

  @Test
  void breakdownsCountAgainstAStation() {
    server("a", 1)
        .arrivals(Arrivals.withRate(0.6))
        .breakdowns(Timing.withRate(1), Timing.withRate(1));
    assertThat(network.build().instability().orElseThrow()).contains("1.200");
  }

  @Test
  void customersWhoCannotLeavePileUp() {
    Station a = server("a", 1).servers(Station.UNLIMITED).arrivals(Arrivals.withRate(0.1));
    a.route(Route.to(a));
    assertThat(network.build().instability().orElseThrow()).contains("never get out");
  }

  @Test
  void lossesFasterServiceAndRenegingMayAllSaveAStation() {
    server("gate", 0.5).capacity(1).arrivals(Arrivals.withRate(5)).route(Route.to(server("b", 1)));
    Station eager = network.station("eager").arrivals(Arrivals.withRate(5));
    eager.service(Timing.withRate(eager.population()));
    Variable n = server("left", 1).arrivals(Arrivals.withRate(5)).population();
    builder.clock(Clock.withRate("renege", n).then(n.add(-1)));
    assertThat(network.build().instability()).isEmpty();
  }

  @Test
  void aLongTwoWayChainIsSolvedExactly() {
    int length = 10_000;
    List<Station> chain = IntStream.range(0, length).mapToObj(i -> server("s" + i, 10)).toList();
    for (int i = 0; i < length; i++) {
      chain
          .get(i)
          .route(
              IntStream.of(i - 1, i + 1)
                  .filter(j -> j >= 0 && j < length)
                  .mapToObj(j -> Route.to(chain.get(j)).withProbability(0.5))
                  .toArray(Route[]::new));
    }
    chain.get(0).arrivals(Arrivals.withRate(1));
    // The visits of a gambler's ruin.
    assertThat(nodes().get(2500).throughput()).isCloseTo(2.0 * 7500 / 10_001, within(1e-9));
  }

  @Test
  void aTangleIsSolvedByIteration() {
    List<Station> all = IntStream.range(0, 150).mapToObj(i -> server("s" + i, 10)).toList();
    for (int i = 0; i < all.size(); i++) {
      int from = i;
      all.get(i)
          .arrivals(Arrivals.withRate(1))
          .route(
              IntStream.rangeClosed(1, 8)
                  .mapToObj(k -> Route.to(all.get((from + k * k) % 150)).withProbability(0.1))
                  .toArray(Route[]::new));
    }
    assertThat(nodes())
        .allSatisfy(node -> assertThat(node.throughput()).isCloseTo(5, within(1e-9)));
  }
}
