package dev.seldom.importancesampling.internal;

import dev.seldom.distributions.Exponential;
import dev.seldom.model.Clock;
import dev.seldom.model.Distribution;
import dev.seldom.model.Model;
import dev.seldom.model.Question;
import dev.seldom.model.State;
import dev.seldom.sim.ChangeOfMeasure;
import dev.seldom.sim.Tilts;
import dev.seldom.spi.MeasureSource;
import dev.seldom.spi.Pilot;
import dev.seldom.spi.Plan;
import dev.seldom.spi.Task;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Simple and balanced failure biasing (Shahabuddin, 1994). While anything is under repair, the next
 * event is a failure with a fixed chance. Simple biasing keeps the failures' proportions, and
 * balanced biasing makes them, and their outcomes, equally likely.
 *
 * <p>A time to failure that is not exponential is replaced by one that is. With a horizon, the
 * first failure is forced to come at a rate of at least one per horizon.
 */
final class FailureBiasing implements MeasureSource {
  private static final String BIAS = "failure-biasing.bias";

  private final boolean balanced;

  FailureBiasing(boolean balanced) {
    this.balanced = balanced;
  }

  /** Why a model cannot be steered by its tags, or empty. */
  static Optional<String> lacksTags(Model model) {
    return tagged(model, Clock.FAILURE).findAny().isPresent()
        ? Optional.empty()
        : Optional.of("no event is tagged '" + Clock.FAILURE + "'");
  }

  /** The least total rate of failures when nothing else can happen. */
  static double forcedRate(Question question) {
    return question.horizon() > 0 ? 1 / question.horizon() : 0;
  }

  @Override
  public String name() {
    return (balanced ? "balanced" : "simple") + "-failure-biasing";
  }

  @Override
  public Optional<String> declines(Task task) {
    return lacksTags(task.model());
  }

  @Override
  public Plan fit(Task task, Pilot pilot) {
    return Plan.empty().with(BIAS, task.option(SamplingOptions.BIAS));
  }

  @Override
  public ChangeOfMeasure measure(Task task, Plan plan) {
    return new BiasedMeasure(task, balanced, plan.number(BIAS));
  }

  private static IntStream tagged(Model model, String tag) {
    return IntStream.range(0, model.clocks().size())
        .filter(clock -> model.clocks().get(clock).tags().contains(tag));
  }

  private static final class BiasedMeasure implements ChangeOfMeasure {
    private final boolean balanced;
    private final double odds;
    private final double forcedRate;
    private final int[] failures;
    private final int[] repairs;
    private final int[] outcomes;
    // By clock: one over the mean of its law, or NaN if it is exponential.
    private final double[] lawRates;

    BiasedMeasure(Task task, boolean balanced, double bias) {
      this.balanced = balanced;
      odds = bias / (1 - bias);
      forcedRate = forcedRate(task.question());
      List<Clock> clocks = task.model().clocks();
      failures =
          tagged(task.model(), Clock.FAILURE)
              .filter(c -> clocks.get(c).law().map(BiasedMeasure::isReplaceable).orElse(true))
              .toArray();
      repairs = tagged(task.model(), Clock.REPAIR).toArray();
      outcomes = clocks.stream().mapToInt(clock -> clock.outcomes().size()).toArray();
      lawRates =
          clocks.stream()
              .mapToDouble(clock -> clock.law().map(law -> 1 / law.mean()).orElse(Double.NaN))
              .toArray();
    }

    private static boolean isReplaceable(Distribution law) {
      return law.hasDensity() && Double.isFinite(law.mean());
    }

    @Override
    public void steer(State state, Tilts tilts) {
      double failing = 0;
      int possible = 0;
      for (int clock : failures) {
        failing += rate(clock, tilts);
        possible += rate(clock, tilts) > 0 ? 1 : 0;
      }
      double repairing = 0;
      for (int clock : repairs) {
        repairing += rate(clock, tilts);
      }
      double wanted = Math.max(failing, Math.max(odds * repairing, forcedRate));
      for (int clock : failures) {
        double rate = rate(clock, tilts);
        if (rate > 0) {
          bias(
              clock,
              balanced ? wanted / possible : wanted * rate / failing,
              wanted > failing,
              tilts);
        }
      }
    }

    private void bias(int clock, double rate, boolean raised, Tilts tilts) {
      if (Double.isNaN(lawRates[clock])) {
        tilts.setRate(clock, rate);
      } else if (raised) {
        tilts.setLaw(clock, Exponential.withRate(rate / tilts.running(clock)));
      }
      for (int outcome = 0; balanced && outcome < outcomes[clock]; outcome++) {
        double probability = tilts.probability(clock, outcome);
        if (probability > 0 && probability < 1) {
          tilts.favour(clock, outcome, 1 / probability);
        }
      }
    }

    private double rate(int clock, Tilts tilts) {
      return Double.isNaN(lawRates[clock])
          ? tilts.rate(clock)
          : lawRates[clock] * tilts.running(clock);
    }
  }
}
