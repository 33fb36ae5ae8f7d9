package dev.seldom.modelfile.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.seldom.model.Abridgement;
import dev.seldom.model.InputException;
import dev.seldom.model.Model;
import dev.seldom.model.Signal;
import dev.seldom.model.State;
import dev.seldom.recorders.Tally;
import dev.seldom.run.Study;
import dev.seldom.sim.Fate;
import dev.seldom.sim.StepObserver;
import dev.seldom.sim.Trajectory;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Whatever the features, each customer who comes leaves in one way, and only once. */
class ConservationTest {
  private static final String RATES =
      IntStream.rangeClosed(0, RandomNetworks.STATIONS)
          .mapToObj(i -> i == RandomNetworks.STATIONS ? "total" : "s" + i)
          .map(at -> "  a-%s: {arrival-rate: %<s}\n  l-%<s: {loss-rate: %<s}\n".formatted(at))
          .collect(Collectors.joining());
  private static final String WAITS =
      IntStream.rangeClosed(0, RandomNetworks.STATIONS)
          .mapToObj(i -> i == RandomNetworks.STATIONS ? "total" : "s" + i)
          .map(at -> "  w-%s: {waiting-time: %<s, exceeds: 0}\n".formatted(at))
          .collect(Collectors.joining());

  @Test
  void everyArrivalIsServedLostOrGivesUp() {
    int accepted = 0;
    for (long seed = 0; seed < 200; seed++) {
      String yaml = new RandomNetworks(seed, false).yaml("{0: 2, 150: 0}");
      Optional<Study> study = read(yaml + "questions:\n" + RATES + WAITS);
      if (study.isPresent()) {
        accepted++;
        assertConserved(study.get().model(), yaml);
      }
    }
    assertThat(accepted).isGreaterThan(100);
  }

  /** The two implementations share no code for any move. An importance keeps the following one. */
  @Test
  void countingAgreesWithFollowing() {
    int compared = 0;
    for (long seed = 0; compared < 25; seed++) {
      String yaml = new RandomNetworks(seed, true).yaml("{0: 0.6}");
      Optional<Study> study =
          read(yaml + "questions:\n  n: {average: s0 + 2 * s1 + 3 * s2 + 4 * s3}\n" + WAITS);
      Optional<Model> counting =
          study.flatMap(own -> own.model().attachment(Abridgement.class)).map(Abridgement::model);
      if (counting.isPresent() && counting.get().instability().isEmpty()) {
        compared++;
        double[] counted = meanAndError(counting.get());
        double[] followed = meanAndError(study.get().model());
        assertThat(followed[0])
            .as(yaml)
            .isCloseTo(counted[0], within(4.5 * Math.hypot(counted[1], followed[1])));
      }
    }
  }

  /** Of a weighted population at a fixed time, over independent runs. */
  private static double[] meanAndError(Model model) {
    int runs = 1500;
    Tally tally = new Tally();
    Trajectory run = Models.SELDOM.start(model, 1);
    for (int i = 0; i < runs; i++, run.reset()) {
      double value = 0;
      while (run.time() <= 20) {
        value = IntStream.range(0, RandomNetworks.STATIONS).map(s -> (s + 1) * run.get(s)).sum();
        run.step();
      }
      tally.add(value);
    }
    return new double[] {tally.mean(), Math.sqrt(tally.variance() / runs)};
  }

  private static void assertConserved(Model model, String yaml) {
    Map<String, Integer> counts = new HashMap<>();
    Trajectory run =
        Models.SELDOM.start(
            model,
            1,
            new StepObserver() {
              @Override
              public void fired(Object event, State state) {}

              @Override
              public void signalled(Signal signal, double value, State state) {
                counts.merge(signal.name(), 1, Integer::sum);
              }
            });
    run.advance(1_000_000);

    assertThat(run.fate()).as(yaml).isEqualTo(Fate.MISSED);
    assertThat(counts.get("arrival"))
        .as(yaml)
        .isGreaterThan(200)
        .isEqualTo(counts.getOrDefault("wait", 0) + counts.getOrDefault("loss", 0));
    for (int i = 0; i < RandomNetworks.STATIONS; i++) {
      assertThat(counts.getOrDefault("s" + i, 0))
          .as(yaml)
          .isEqualTo(
              counts.getOrDefault("wait at s" + i, 0) + counts.getOrDefault("loss at s" + i, 0));
    }
    assertThat(model.variables())
        .as(yaml)
        .filteredOn(variable -> !variable.name().matches("mood|.*(step|position)"))
        .allMatch(variable -> run.get(variable) == 0);
  }

  private static Optional<Study> read(String yaml) {
    try {
      return Optional.of(Models.read(yaml));
    } catch (InputException refusal) {
      assertThat(refusal).as(yaml).hasMessageMatching(".*(not supported|no customer ever comes).*");
      return Optional.empty();
    }
  }
}
