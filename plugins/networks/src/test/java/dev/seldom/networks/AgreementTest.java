package dev.seldom.networks;

import static dev.seldom.networks.Answers.assertSimulated;
import static dev.seldom.networks.Answers.exact;
import static org.assertj.core.api.Assertions.assertThat;

import dev.seldom.model.Model;
import dev.seldom.model.Question;
import dev.seldom.model.Signal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Following single customers must give what an exact solve of the counts gives. */
class AgreementTest {
  private static void assertAgree(Function<Network, Station> description) {
    Network counted = Network.named("counted");
    List<Question> questions = questions(description.apply(counted));
    Model chain = counted.build();
    Network followed = Network.named("followed");
    Station station = description.apply(followed);
    List<Question> same = new ArrayList<>(questions(station));
    Signal times = ((Question.LongRun) station.measures().responseExceeds(1)).signal();
    Signal waits = ((Question.LongRun) station.measures().waitExceeds(1)).signal();
    same.set(0, Question.average(times.value()).seenBy(times));
    same.set(1, Question.average(waits.value()).seenBy(waits));
    Model behavior = followed.build();
    assertThat(behavior.behavior()).isPresent();
    for (int i = 0; i < questions.size(); i++) {
      assertSimulated(behavior, same.get(i), exact(chain, questions.get(i)));
    }
  }

  private static List<Question> questions(Station station) {
    Measures measures = station.measures();
    return List.of(
        measures.meanResponseTime(),
        measures.meanWaitingTime(),
        measures.utilisation(),
        Question.average(station.population()).seenBy(station.arrival()));
  }

  private static Station station(Network network, String name, double rate, int capacity) {
    return network.station(name).service(Timing.withRate(rate)).capacity(capacity);
  }

  @ParameterizedTest
  @EnumSource
  void twoStationsFeedOneThatFeedsAnother(WhenFull rule) {
    assertAgree(
        network -> {
          Station last = station(network, "last", 1.5, 1).whenFull(rule);
          Station middle = station(network, "middle", 3, 2).whenFull(rule);
          middle.route(Route.to(last).withProbability(0.7), Route.to(middle).withProbability(0.1));
          station(network, "slow", 1, 1).arrivals(Arrivals.withRate(1)).route(Route.to(middle));
          return station(network, "fast", 1, 3)
              .servers(2)
              .arrivals(Arrivals.withRate(1))
              .route(Route.to(middle));
        });
  }

  @ParameterizedTest
  @EnumSource(names = {"PRIORITY", "PREEMPTIVE_PRIORITY", "PROCESSOR_SHARING"})
  void classesShareTwoServersAndAreBlocked(Discipline discipline) {
    assertAgree(
        network -> {
          CustomerClass low = network.customerClass("low");
          CustomerClass high = network.customerClass("high", 1);
          Station next = station(network, "next", 1, 1).whenFull(WhenFull.BLOCK);
          Station a = station(network, "a", 2, 4).servers(2).discipline(discipline);
          a.arrivals(Arrivals.withRate(1).of(low)).service(low, Timing.withRate(0.7));
          a.arrivals(Arrivals.withRate(0.6).of(high)).initial(low, 3).route(Route.to(next));
          return a.route(
              low, Route.to(a).as(high).withProbability(0.3), Route.to(next).withProbability(0.4));
        });
  }

  @Test
  void breakdownsBatchesModulationAndStateDependence() {
    assertAgree(
        network -> {
          Station a = network.station("a").capacity(4).servers(2);
          Station b = station(network, "b", 1, 2);
          a.service(Timing.withRate(b.population().plus(1)));
          a.breakdowns(Timing.withRate(0.3), Timing.withRate(1));
          List<List<Double>> switching = List.of(List.of(0.0, 1.0), List.of(0.5, 0.0));
          a.arrivals(Arrivals.modulated(List.of(1.0, 0.0), switching).inBatchesOf(2));
          a.route(
              Route.shortestQueue(List.of(a, b))
                  .withProbability(b.population().times(0.2).plus(0.1)));
          network.source("in", Arrivals.withRate(0.5), Route.roundRobin(List.of(a, b)));
          return a;
        });
  }
}
