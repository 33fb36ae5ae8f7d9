package dev.seldom.networks;

import static org.assertj.core.api.Assertions.assertThat;

import dev.seldom.distributions.Deterministic;
import dev.seldom.model.Model;
import dev.seldom.model.Question;
import dev.seldom.sim.Fate;
import dev.seldom.sim.Trajectory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Blocking under simultaneous events, and deadlocks. */
class BlockingTest {
  private final Network network = Network.named("test");

  private Station blocking(String name, Timing service) {
    return network.station(name).capacity(1).whenFull(WhenFull.BLOCK).service(service);
  }

  private static Timing constant(double time) {
    return Timing.withLaw(Deterministic.of(time));
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 50})
  void noCustomerIsLostWhenEverythingEndsAtOnce(int length) {
    Station pool = network.station("pool").servers(2).initial(length + 2).service(constant(1));
    Station last = pool;
    for (int i = 0; i < length; i++) {
      Station next = blocking("s" + i, constant(i == length - 1 ? 2 : 1));
      last.route(Route.to(next));
      last = next;
    }
    last.route(Route.to(pool));
    Question throughput = pool.measures().throughput();
    Model model = network.build();
    Trajectory run =
        Answers.start(model, Question.reach(network.total().isEqualTo(length + 2).not()));
    run.advance(20_000);
    assertThat(run.fate()).isEqualTo(Fate.OPEN);
    Answers.assertSimulated(model, throughput, 0.5);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theFirstBlockedMovesFirst(boolean followCustomers) {
    Station full = blocking("full", constant(10)).initial(1);
    Station late = network.station("late").initial(1).service(constant(2)).route(Route.to(full));
    Station early = network.station("early").initial(1).service(constant(1)).route(Route.to(full));
    if (followCustomers) {
      full.measures().waitExceeds(1);
    }
    Trajectory run =
        Answers.start(network.build(), Question.reach(early.population().isEqualTo(0)));
    run.advance(100);
    assertThat(run.time()).isEqualTo(10);
    assertThat(run.get(late.population())).isEqualTo(1);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aDepartureMakesRoomForAnArrivalAtTheSameMoment(boolean followCustomers) {
    Station a = blocking("a", constant(1)).arrivals(Arrivals.every(constant(1)));
    Question throughput = a.measures().throughput();
    if (followCustomers) {
      a.measures().waitExceeds(1);
    }
    Answers.assertSimulated(network.build(), throughput, 1);
  }

  @Test
  void aRingThatCanFillHasNoSteadyState() {
    Station a = blocking("a", Timing.withRate(1)).arrivals(Arrivals.withRate(0.01));
    a.route(Route.to(blocking("b", Timing.withRate(1)).route(Route.to(a).withProbability(0.1))));
    assertThat(network.build().instability().orElseThrow()).contains("deadlock", "'a', 'b'");
  }

  @Test
  void aRingWithAFreePlaceCannotDeadlock() {
    Station a = blocking("a", Timing.withRate(1)).capacity(2).initial(2);
    a.route(Route.to(blocking("b", Timing.withRate(1)).route(Route.to(a))));
    assertThat(network.build().instability()).isEmpty();
  }
}
