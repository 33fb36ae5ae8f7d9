package dev.seldom.networks;

import static dev.seldom.networks.Answers.assertExact;
import static dev.seldom.networks.Answers.assertSimulated;
import static org.assertj.core.api.Assertions.assertThat;

import dev.seldom.distributions.Deterministic;
import dev.seldom.distributions.Uniform;
import dev.seldom.model.Abridgement;
import dev.seldom.model.Distribution;
import dev.seldom.model.Model;
import dev.seldom.model.Question;
import dev.seldom.model.Signal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Classes, disciplines and customers' times, against closed forms. */
class ClassesTest {
  private final Network network = Network.named("test");

  /** Two classes with rates 0.2 and 0.3 and mean services 1. */
  private record Pair(Station station, CustomerClass high, CustomerClass low) {}

  private Pair pair(Discipline discipline, Distribution highService, Distribution lowService) {
    CustomerClass low = network.customerClass("low");
    CustomerClass high = network.customerClass("high", 1);
    Station a = network.station("a").discipline(discipline);
    a.arrivals(Arrivals.withRate(0.2).of(high)).service(high, Timing.withLaw(highService));
    a.arrivals(Arrivals.withRate(0.3).of(low)).service(low, Timing.withLaw(lowService));
    return new Pair(a, high, low);
  }

  /** The mean residual work that an arrival finds is 0.2 / 2 + 0.3 (4 / 3) / 2 = 0.3. */
  private Pair generalPair(Discipline discipline) {
    return pair(discipline, Deterministic.of(1), Uniform.between(0, 2));
  }

  private Station mm1(Discipline discipline) {
    return network
        .station("a")
        .arrivals(Arrivals.withRate(0.5))
        .service(Timing.withRate(1))
        .discipline(discipline);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void cobham(boolean followCustomers) {
    Pair pair = generalPair(Discipline.PRIORITY);
    Question high = pair.station().measures().of(pair.high()).meanWaitingTime();
    Question low = pair.station().measures().of(pair.low()).meanWaitingTime();
    if (followCustomers) {
      network.measures().waitExceeds(1);
    }
    Model model = network.build();
    assertThat(model.behavior().isPresent()).isEqualTo(followCustomers);
    assertSimulated(model, high, 0.3 / 0.8);
    assertSimulated(model, low, 0.3 / (0.8 * 0.5));
  }

  @Test
  void preemptedServiceResumes() {
    Pair pair = generalPair(Discipline.PREEMPTIVE_PRIORITY);
    Question high = network.measures().of(pair.high()).meanResponseTime();
    Question low = network.measures().of(pair.low()).meanResponseTime();
    Model model = network.build();
    assertSimulated(model, high, 1 + 0.1 / 0.8);
    assertSimulated(model, low, 1 / 0.8 + 0.3 / (0.8 * 0.5));
  }

  @ParameterizedTest
  @ValueSource(strings = {"FIRST_COME", "LAST_COME", "RANDOM_ORDER"})
  void blindOrdersShareTheMeanWait(Discipline discipline) {
    Pair pair = generalPair(discipline);
    Question wait = pair.station().measures().of(pair.high()).meanWaitingTime();
    assertSimulated(network.build(), wait, 0.3 / 0.5);
  }

  /** Takács: E[W²] is that of first come over 1 - ρ for last come, and 1 - ρ/2 for random order. */
  @ParameterizedTest
  @CsvSource({"FIRST_COME, 1", "LAST_COME, 0.5", "RANDOM_ORDER, 0.75"})
  void blindOrdersDifferInTheSecondMoment(Discipline discipline, double divisor) {
    Question.LongRun tail = (Question.LongRun) mm1(discipline).measures().waitExceeds(1);
    Signal waits = tail.signal();
    Question square = Question.average(waits.value().times(waits.value())).seenBy(waits);
    assertSimulated(network.build(), square, 4 / divisor, 30_000);
  }

  @Test
  void processorSharingIsInsensitive() {
    Pair pair = generalPair(Discipline.PROCESSOR_SHARING);
    Question response = pair.station().measures().of(pair.high()).meanResponseTime();
    Question utilisation = pair.station().measures().of(pair.low()).utilisation();
    Model model = network.build();
    assertSimulated(model, response, 2);
    assertSimulated(model, utilisation, 0.3);
  }

  @Test
  void closedClassesHaveTheProductForm() {
    CustomerClass quick = network.customerClass("quick");
    CustomerClass slow = network.customerClass("slow");
    Station think = network.station("think").servers(Station.UNLIMITED).service(Timing.withRate(1));
    Station cpu = network.station("cpu").discipline(Discipline.PROCESSOR_SHARING);
    think.initial(quick, 1).initial(slow, 1).route(Route.to(cpu));
    cpu.service(quick, Timing.withRate(2))
        .service(slow, Timing.withRate(0.5))
        .route(Route.to(think));
    Question response = cpu.measures().of(quick).meanResponseTime();
    // Mean value analysis: it finds the slow customer there two thirds of the time.
    assertExact(network.build(), response, 0.5 * (1 + 2.0 / 3));
  }

  @Test
  void mixedNetworkHasTheProductForm() {
    CustomerClass open = network.customerClass("open");
    CustomerClass closed = network.customerClass("closed");
    Station a = network.station("a").discipline(Discipline.PROCESSOR_SHARING).capacity(50);
    a.service(Timing.withRate(1)).arrivals(Arrivals.withRate(0.5).of(open));
    a.initial(closed, 2).route(closed, Route.to(a));
    Question response = network.measures().meanResponseTime();
    assertExact(network.build(), response, (1 + 2) / (1 - 0.5));
  }

  @Test
  void switchingGivesEachCustomerTwoRounds() {
    CustomerClass first = network.customerClass("first");
    CustomerClass second = network.customerClass("second");
    Station a =
        network.station("a").service(Timing.withRate(4)).arrivals(Arrivals.withRate(1).of(first));
    a.route(first, Route.to(a).as(second));
    Question response = network.measures().of(second).meanResponseTime();
    assertSimulated(network.build(), response, 1);
  }

  @Test
  void tailsOfMm1() {
    Station a = mm1(Discipline.FIRST_COME);
    Question wait = a.measures().waitExceeds(2);
    Question any = a.measures().waitExceeds(0);
    Question response = a.measures().responseExceeds(2);
    Model model = network.build();
    assertSimulated(model, wait, 0.5 * Math.exp(-1));
    assertSimulated(model, any, 0.5);
    assertSimulated(model, response, Math.exp(-1));
  }

  @Test
  void otherQuestionsAreLeftToTheCounts() {
    Station a = mm1(Discipline.FIRST_COME).capacity(1);
    Question late = a.measures().responseExceeds(2);
    Question lossRate = a.measures().lossRate();
    Model model = network.build();
    assertThat(Abridgement.simplestFor(model, late)).isSameAs(model);
    assertExact(Abridgement.simplestFor(model, lossRate), lossRate, 0.5 / 3);
  }

  @Test
  void sojournInATandemIsErlang() {
    mm1(Discipline.FIRST_COME).route(Route.to(network.station("b").service(Timing.withRate(1))));
    Question late = network.measures().responseExceeds(4);
    assertSimulated(network.build(), late, 3 * Math.exp(-2));
  }

  @Test
  void aConstantServiceDoesNotExceedItself() {
    Station a = mm1(Discipline.FIRST_COME).service(Timing.withLaw(Deterministic.of(0.7)));
    Question late = a.measures().responseExceeds(0.7);
    assertSimulated(network.build(), late, 0.35);
  }

  @Test
  void lostCustomersHaveNoResponseTime() {
    Station b = network.station("b").capacity(1).service(Timing.withLaw(Deterministic.of(3)));
    mm1(Discipline.FIRST_COME)
        .servers(Station.UNLIMITED)
        .service(Timing.withLaw(Deterministic.of(1)))
        .route(Route.to(b));
    Question response = network.measures().meanResponseTime();
    assertSimulated(network.build(), response, 4);
  }

  @Test
  void aBreakdownStretchesAGeneralService() {
    Station a = network.station("a").initial(1).service(Timing.withLaw(Deterministic.of(2)));
    a.breakdowns(Timing.withRate(1), Timing.withRate(2)).route(Route.to(a));
    Question response = a.measures().meanResponseTime();
    assertSimulated(network.build(), response, 3);
  }
}
