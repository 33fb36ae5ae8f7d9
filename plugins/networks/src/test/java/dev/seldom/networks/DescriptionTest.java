package dev.seldom.networks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.seldom.model.Clock;
import dev.seldom.model.InputException;
import dev.seldom.model.Model;
import dev.seldom.model.Variable;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

/** What the builder accepts and refuses. */
class DescriptionTest {
  private final Model.Builder builder = Model.builder("test");
  private final Network network = Network.in(builder);
  private final Station a = network.station("a").definedAt("m.yaml:3");

  @Test
  void probabilitiesMaySumToOneUpToRounding() {
    a.service(Timing.withRate(1)).initial(1);
    a.route(
        DoubleStream.of(0.2, 0.4, 0.3, 0.1)
            .mapToObj(Route.to(a)::withProbability)
            .toArray(Route[]::new));
    assertThat(network.build().clocks().get(0).outcomes()).hasSize(4);
  }

  @Test
  void impossibleProbabilitiesAreRefusedWithTheirPlace() {
    Route half = Route.to(a).withProbability(0.6);
    assertThatThrownBy(() -> a.route(half, half))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("m.yaml:3", "1.2");
    assertThatThrownBy(() -> a.route(half.withProbability(-0.1))).hasMessageContaining("-0.1");
  }

  @Test
  void onlyAVisitedStationNeedsAService() {
    network.station("unvisited");
    a.arrivals(Arrivals.withRate(1));
    assertThatThrownBy(network::build).hasMessageContaining("m.yaml:3: station 'a' has no service");
  }

  @Test
  void aStationCannotStartOverfull() {
    assertThatThrownBy(a.capacity(1).initial(2)::population).hasMessageContaining("holds only 1");
  }

  @Test
  void lateChangesAreRefusedRatherThanIgnored() {
    a.service(Timing.withRate(1)).population();
    assertThatThrownBy(() -> a.capacity(3)).isInstanceOf(IllegalStateException.class);
    network.total();
    assertThatThrownBy(() -> network.station("b")).isInstanceOf(IllegalStateException.class);
    a.measures().utilisation();
    assertThatThrownBy(() -> a.servers(2)).isInstanceOf(IllegalStateException.class);
    network.build();
    assertThatThrownBy(() -> a.measures().throughput()).isInstanceOf(IllegalStateException.class);
  }

  @Test
  void aClosedNetworkHasNoResponseTime() {
    a.service(Timing.withRate(1)).initial(1).route(Route.to(a));
    assertThatThrownBy(network.measures()::meanResponseTime).hasMessageContaining("ever leaves");
  }

  @Test
  void anEventCannotTakeCustomersWhoseTimesAreMeasured() {
    Variable n = a.service(Timing.withRate(1)).arrivals(Arrivals.withRate(1)).population();
    builder.clock(Clock.withRate("renege", n).then(n.add(-1)));
    a.measures().meanWaitingTime();
    assertThatThrownBy(network::build).hasMessageContaining("event 'renege' changes the customers");
  }
}
