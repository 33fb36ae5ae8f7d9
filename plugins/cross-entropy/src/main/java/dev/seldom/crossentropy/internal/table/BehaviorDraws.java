package dev.seldom.crossentropy.internal.table;

import dev.seldom.model.Distribution;
import dev.seldom.model.State;
import dev.seldom.sim.EventMeter;
import dev.seldom.sim.Tilts;
import dev.seldom.sim.Trajectory;
import dev.seldom.toolkit.internal.sampling.EpisodicTask;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The laws and choices that a behavior draws from, each with a factor of its own: first the laws,
 * then the results of each choice. They are found by a plain run with a fixed seed, so that every
 * process finds the same. What that run does not meet stays untilted.
 */
public final class BehaviorDraws implements Serializable {
  public static final BehaviorDraws NONE = new BehaviorDraws();

  private static final int STEPS = 50_000;
  private static final int MOST_LAWS = 32;
  private static final int MOST_CHOICES = 16;

  /** A behavior may make a new law for every draw, so only so many are remembered. */
  private static final int MOST_INSTANCES = 4096;

  private final List<Distribution> laws = new ArrayList<>();
  private final List<String> texts = new ArrayList<>();
  private final List<double[]> choices = new ArrayList<>();
  private final Map<Distribution, Integer> indices = new ConcurrentHashMap<>();

  private BehaviorDraws() {}

  public static BehaviorDraws of(EpisodicTask episodes, EventMeter meter) {
    if (episodes.model().behavior().isEmpty()) {
      return NONE;
    }
    BehaviorDraws draws = new BehaviorDraws();
    Trajectory run =
        episodes
            .simulatorWithDistance()
            .withMeasure(draws::watch)
            .start(new SplittableRandom(0), meter);
    for (int step = 0; step < STEPS; step++) {
      if (!run.step()) {
        run.reset();
      }
    }
    return draws;
  }

  int laws() {
    return laws.size();
  }

  Distribution law(int index) {
    return laws.get(index);
  }

  int factors() {
    return laws.size() + choices.stream().mapToInt(choice -> choice.length).sum();
  }

  /** The law's factor, or -1. */
  int indexOf(Distribution law) {
    Integer known = indices.get(law);
    if (known != null) {
      return known;
    }
    int index = texts.indexOf(law.toString());
    if (index >= 0 && indices.size() < MOST_INSTANCES) {
      indices.put(law, index);
    }
    return index;
  }

  /** The factor of a choice's first result, or -1. */
  int firstResultOf(double[] probabilities) {
    int first = laws.size();
    for (double[] choice : choices) {
      if (Arrays.equals(choice, probabilities)) {
        return first;
      }
      first += choice.length;
    }
    return -1;
  }

  private void watch(State state, Tilts tilts) {
    tilts.setDelays(
        (event, law) -> {
          if (laws.size() < MOST_LAWS && indexOf(law) < 0) {
            laws.add(law);
            texts.add(law.toString());
          }
          return law;
        });
    tilts.setChoices(
        probabilities -> {
          if (choices.size() < MOST_CHOICES && firstResultOf(probabilities) < 0) {
            choices.add(probabilities.clone());
          }
          return probabilities;
        });
  }
}
