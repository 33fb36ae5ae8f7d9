package dev.seldom.networks;

import static dev.seldom.networks.Answers.assertExact;
import static dev.seldom.networks.Answers.assertSimulated;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.seldom.distributions.Deterministic;
import dev.seldom.distributions.Uniform;
import dev.seldom.model.Action;
import dev.seldom.model.Clock;
import dev.seldom.model.Expr;
import dev.seldom.model.Model;
import dev.seldom.model.Operator;
import dev.seldom.model.Question;
import dev.seldom.model.Signal;
import dev.seldom.model.Topology;
import dev.seldom.model.Variable;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Networks that only count their customers, against closed forms. */
class CountingTest {
  private final Network network = Network.named("test");

  private Station queue(double arrivalRate, double serviceRate) {
    return server("a", serviceRate).arrivals(Arrivals.withRate(arrivalRate));
  }

  private Station server(String name, double rate) {
    return network.station(name).service(Timing.withRate(rate));
  }

  @Test
  void plainStationsAreOneVariableAndTwoClocksEach() {
    Station a = queue(1, 2);
    a.route(Route.to(server("b", 3)), Route.to(a).withProbability(0));
    Model model = network.build();
    assertThat(model.variables()).extracting(Variable::name).containsExactly("a", "b");
    assertThat(model.clocks())
        .extracting(Clock::name)
        .containsExactly("a.service", "b.service", "a.arrival");
    Variable b = model.variables().get(1);
    Clock service = model.clocks().get(0);
    assertThat(service.copies()).isEqualTo(a.population().greaterThan(0));
    assertThat(service.outcomes())
        .containsExactly(
            new Clock.Outcome(
                Expr.of(1), Action.of(a.population().add(-1), new Signal("b").emit(), b.add(1))));
  }

  @Test
  void erlangB() {
    Station a = queue(2, 1).servers(3).capacity(3);
    Question lossRate = a.measures().lossRate();
    Question throughput = network.measures().throughput();
    Question utilisation = a.measures().utilisation();
    Model model = network.build();
    double loss = 4.0 / 19;
    assertExact(model, Question.average(a.population().isEqualTo(3)).seenBy(a.arrival()), loss);
    assertExact(model, lossRate, 2 * loss);
    assertExact(model, throughput, 2 * (1 - loss));
    assertExact(model, utilisation, 2 * (1 - loss) / 3);
  }

  @Test
  void erlangBHoldsForAnyServiceLaw() {
    queue(2, 1).servers(3).capacity(3).service(Timing.withLaw(Deterministic.of(1)));
    Question lossRate = network.measures().lossRate();
    assertSimulated(network.build(), lossRate, 8.0 / 19);
  }

  @Test
  void erlangC() {
    Station a = queue(2, 1).servers(3).capacity(90);
    Question wait = a.measures().meanWaitingTime();
    Question response = network.measures().meanResponseTime();
    Model model = network.build();
    assertExact(model, wait, 4.0 / 9);
    assertExact(model, response, 13.0 / 9);
    assertSimulated(model, response, 13.0 / 9);
  }

  @Test
  void pollaczekKhinchine() {
    Station a = queue(0.5, 1).service(Timing.withLaw(Uniform.between(0, 2)));
    Question wait = a.measures().meanWaitingTime();
    assertSimulated(network.build(), wait, 0.5 * (4.0 / 3) / (2 * 0.5));
  }

  @Test
  void unlimitedServersHoldTheOfferedLoad() {
    Station a =
        queue(3, 1).servers(Station.UNLIMITED).service(Timing.withLaw(Uniform.between(1, 3)));
    assertSimulated(network.build(), Question.average(a.population()), 6);
  }

  @Test
  void jacksonNetworkWithFeedbackAndASelfLoop() {
    Station a = queue(1, 8);
    Station b = server("b", 4);
    a.route(Route.to(a).withProbability(0.5), Route.to(b).withProbability(0.5));
    b.route(Route.to(a).withProbability(0.5));
    Question response = network.measures().meanResponseTime();
    Model model = network.build();
    assertSimulated(model, response, 2);
    assertThat(model.attachment(Topology.class).orElseThrow().nodes())
        .extracting(Topology.Node::load)
        .containsExactly(0.5, 0.5);
  }

  @Test
  void closedNetworkObeysTheArrivalTheorem() {
    Station a = server("a", 1).initial(3);
    Station b = server("b", 2).route(Route.to(a));
    a.route(Route.to(b));
    Model model = network.build();
    assertExact(model, Question.average(a.population().isEqualTo(3)), 8.0 / 15);
    assertExact(model, Question.average(a.population().isEqualTo(2)).seenBy(a.arrival()), 4.0 / 7);
  }

  @Test
  void discouragedArrivalsGiveAPoissonQueue() {
    Station a = server("a", 1).capacity(30);
    a.arrivals(
        Arrivals.every(
            Timing.withRate(Expr.apply(Operator.DIVIDE, Expr.of(2), a.population().plus(1)))));
    assertExact(network.build(), Question.average(a.population()), 2);
  }

  @Test
  void batchesWaitBehindTheirOwnKind() {
    Station a =
        server("a", 1)
            .capacity(100)
            .arrivals(Arrivals.withRate(0.2).inBatches(Map.of(1, 0.5, 3, 0.5)));
    // L = ρ (E[X²] + E[X]) / (2 E[X] (1 - ρ))
    assertExact(network.build(), Question.average(a.population()), 0.4 * 7 / (4 * 0.6));
  }

  @Test
  void anOnOffSourceIsAHyperexponentialRenewalStream() {
    Station a =
        server("a", 2)
            .capacity(120)
            .arrivals(
                Arrivals.modulated(
                    List.of(2.0, 0.0), List.of(List.of(0.0, 1.0), List.of(1.0, 0.0))));
    Question response = a.measures().meanResponseTime();
    Model model = network.build();
    // The gaps have the transform 2 (s + 1) / (s² + 4 s + 2), so GI/M/1's sojourn has the rate √3 -
    // 1.
    assertExact(model, response, 1 / (Math.sqrt(3) - 1));
    assertThat(model.attachment(Topology.class).orElseThrow().nodes().get(0).arrivalRate())
        .isCloseTo(1, within(1e-12));
  }

  @Test
  void breakdownsFollowAviItzhakAndNaor() {
    Station a = queue(0.4, 1).capacity(100).breakdowns(Timing.withRate(0.1), Timing.withRate(0.5));
    double up = 5.0 / 6;
    double expected = (0.4 + 0.4 * (1 - up) * up / 0.5) / (up - 0.4);
    assertExact(network.build(), Question.average(a.population()), expected);
  }

  @Test
  void roundRobinGivesErlangGaps() {
    Station a = server("a", 1);
    network.source("in", Arrivals.withRate(1), Route.roundRobin(List.of(a, server("b", 1))));
    Question response = a.measures().meanResponseTime();
    assertSimulated(network.build(), response, 1 / (1 - (3 - Math.sqrt(5)) / 2));
  }

  @Test
  void shortestQueueAmongSinglePlacesIsErlangB() {
    List<Station> all = Stream.of("a", "b", "c").map(name -> server(name, 1).capacity(1)).toList();
    network.source("in", Arrivals.withRate(2), Route.shortestQueue(all));
    Question lossRate = network.measures().lossRate();
    Question utilisation = all.get(2).measures().utilisation();
    Model model = network.build();
    assertExact(model, lossRate, 8.0 / 19);
    assertExact(model, utilisation, 10.0 / 19);
  }

  @Test
  void aWideShortestQueueRouteTreatsItsStationsAlike() {
    List<Station> all =
        IntStream.range(0, 10).mapToObj(i -> server("s" + i, 1).capacity(1)).toList();
    network.source("in", Arrivals.withRate(5), Route.shortestQueue(all));
    Question utilisation = all.get(0).measures().utilisation();
    double erlangB = 0.018385;
    assertSimulated(network.build(), utilisation, 5 * (1 - erlangB) / 10);
  }

  @Test
  void eventsBesideTheStationsMayRemoveCustomers() {
    Model.Builder builder = Model.builder("reneging");
    Network beside = Network.in(builder);
    Station a =
        beside.station("a").capacity(40).arrivals(Arrivals.withRate(3)).service(Timing.withRate(1));
    Variable n = a.population();
    builder.clock(Clock.withRate("renege", n.plus(-1)).when(n.greaterThan(1)).then(n.add(-1)));
    assertExact(beside.build(), Question.average(n), 3);
  }
}
