package dev.seldom.networks;

import static org.assertj.core.api.Assertions.assertThat;

import dev.seldom.distributions.Deterministic;
import dev.seldom.model.Expr;
import dev.seldom.model.Model;
import dev.seldom.model.Question;
import dev.seldom.sim.Trajectory;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The order of events that fall on one moment, when counting and when following customers. */
class SimultaneousEventsTest {
  /** Stations named by letters, declared in the order given, each with a constant service of 1. */
  private static final class Lettered {
    final Network network = Network.named("test");
    private final Map<Character, Station> stations = new HashMap<>();

    Lettered(String names) {
      for (int i = 0; i < names.length(); i++) {
        char name = names.charAt(i);
        stations.put(name, network.station(String.valueOf(name)).service(constant(1)));
      }
    }

    Station at(char name) {
      return stations.get(name);
    }

    Lettered route(String path) {
      for (int i = 1; i < path.length(); i++) {
        at(path.charAt(i - 1)).route(Route.to(at(path.charAt(i))));
      }
      return this;
    }

    /** A question about a time makes the network follow single customers. */
    Model build(boolean followed) {
      if (followed) {
        at('a').measures().responseExceeds(0);
      }
      Model model = network.build();
      assertThat(model.behavior().isPresent()).isEqualTo(followed);
      return model;
    }
  }

  private static Timing constant(double time) {
    return Timing.withLaw(Deterministic.of(time));
  }

  private static double simulate(Model model, Question question) {
    Trajectory run = Answers.start(model, question);
    run.advance(5000);
    return run.reward() / run.exposure();
  }

  @ParameterizedTest
  @CsvSource({
    "abc, abc, false", "cba, abc, false", "abc, cba, false", "bac, cab, false",
    "abc, abc, true", "cba, abc, true", "abc, cba, true", "bac, cab, true"
  })
  void aDepartureMakesRoomForTheCustomerBehind(String declared, String path, boolean followed) {
    Lettered line = new Lettered(declared).route(path);
    line.at(path.charAt(0)).arrivals(Arrivals.withRate(0.7));
    line.at(path.charAt(1)).capacity(1);
    line.at(path.charAt(2)).capacity(1);
    Question lost = line.network.measures().lossRate();
    Question served = line.network.measures().throughput();
    Model model = line.build(followed);

    assertThat(simulate(model, lost)).isZero();
    Answers.assertSimulated(model, served, 0.7, 2000);
    assertThat(model.warnings()).isEmpty();
  }

  /** The service at a began first, so the order of scheduling would find b full. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aLongerServiceUpstreamDoesNotGoFirst(boolean followed) {
    Lettered line = new Lettered("ab").route("ab");
    line.at('a').servers(2).service(constant(2)).arrivals(Arrivals.every(constant(1)));
    Question lost = line.at('b').capacity(1).measures().lossRate();

    assertThat(simulate(line.build(followed), lost)).isZero();
  }

  @ParameterizedTest
  @CsvSource({"a, b, false", "b, a, false", "a, b, true", "b, a, true"})
  void aRingSparesItsLimitedStationAndWarns(char limited, char other, boolean followed) {
    Lettered line = new Lettered("ab").route("aba");
    line.at(limited).capacity(1).initial(1);
    line.at(other).initial(1);
    Question lost = line.at(limited).measures().lossRate();
    Model model = line.build(followed);

    assertThat(simulate(model, lost)).isZero();
    assertThat(model.warnings())
        .singleElement()
        .asString()
        .contains("The one at '" + limited + "' is taken first");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void rivalsForOnePlaceAreWarnedOfIfTheyKeepTheSameTime(boolean clockwork) {
    Lettered line = new Lettered("abc").route("ac").route("bc");
    Arrivals arrivals = clockwork ? Arrivals.every(constant(4)) : Arrivals.withRate(0.25);
    line.at('a').arrivals(arrivals);
    line.at('b').arrivals(arrivals);
    line.at('c').capacity(1).whenFull(WhenFull.BLOCK).service(Timing.withRate(3));

    assertThat(line.build(false).warnings())
        .hasSize(clockwork ? 1 : 0)
        .allMatch(warning -> warning.contains("both send customers to 'c'"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"ab", "ba"})
  void aRepairComesBeforeAFailureElsewhere(String declared) {
    Lettered line = new Lettered(declared);
    // The one is down from 1 to 2, 3 to 4 and so on; the other from 2 to 3, 5 to 6 and so on.
    Station a = line.at('a').service(Timing.withRate(1)).breakdowns(constant(1), constant(1));
    Station b = line.at('b').service(Timing.withRate(1)).breakdowns(constant(2), constant(1));
    Question bothDown = Question.reach(a.down().plus(b.down()).atLeast(2));
    Trajectory run = Answers.start(line.build(false), bothDown);
    run.advance(100);

    assertThat(run.time()).isEqualTo(5);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void randomClockworkGoesTheSameWayInAnyOrderOfStations(boolean followed) {
    for (int seed = 0; seed < 15; seed++) {
      List<Character> names = new ArrayList<>(List.of('a', 'b', 'c', 'd'));
      List<List<Integer>> expected = states("abcd", seed, false);
      Collections.shuffle(names, new Random(seed));
      String shuffled = names.stream().map(String::valueOf).reduce("", String::concat);

      assertThat(states(shuffled, seed, followed)).as("seed %d", seed).isEqualTo(expected);
    }
  }

  /** The populations after each event of a network without chance, which the seed picks. */
  private static List<List<Integer>> states(String declared, int seed, boolean followed) {
    Lettered line = new Lettered(declared);
    Random random = new Random(seed);
    for (char name = 'a'; name <= 'd'; name++) {
      Station next = line.at((char) ('a' + random.nextInt(4)));
      line.at(name)
          .service(constant(1 + random.nextInt(2)))
          .capacity(1 + random.nextInt(2))
          .initial(1)
          .whenFull(List.of(WhenFull.values()).get(random.nextInt(3)))
          .route(random.nextInt(3) == 0 ? new Route[0] : new Route[] {Route.to(next)});
    }
    for (int i = 0; i < declared.length(); i++) {
      char name = declared.charAt(i);
      line.at(name).arrivals(Arrivals.every(constant(3 + name % 2)));
    }
    Trajectory run = Answers.start(line.build(followed), Question.reach(Expr.of(0)));
    List<List<Integer>> states = new ArrayList<>();
    for (int event = 0; event < 60; event++) {
      run.advance(1);
      states.add(
          IntStream.range(0, 4)
              .mapToObj(i -> run.get(line.at((char) ('a' + i)).population()))
              .toList());
    }
    return states;
  }
}
