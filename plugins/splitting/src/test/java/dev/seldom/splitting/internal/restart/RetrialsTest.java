package dev.seldom.splitting.internal.restart;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.seldom.model.Clock;
import dev.seldom.model.Model;
import dev.seldom.model.Question;
import dev.seldom.model.Variable;
import dev.seldom.spi.Plan;
import dev.seldom.splitting.internal.RandomWalk;
import dev.seldom.splitting.internal.SeededPilot;
import dev.seldom.splitting.internal.pilot.DepthProfile;
import dev.seldom.splitting.internal.trial.Rescheduler;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** RESTART's levels, retrial counts and weights, against closed forms. */
class RetrialsTest {
  private static final double INFINITY = Double.POSITIVE_INFINITY;
  private static final int RUNS = 20_000;

  /** Levels at the thresholds 2, 3 and so on, whose floors lie {@code slack} lower. */
  private static RestartLevels levels(int top, double retrials, double slack) {
    double[] thresholds = IntStream.rangeClosed(1, top + 2).asDoubleStream().toArray();
    thresholds[0] = -INFINITY;
    thresholds[top + 1] = INFINITY;
    return RestartLevels.from(
        Plan.empty()
            .with("thresholds", thresholds)
            .with("floors", Arrays.stream(thresholds, 0, top + 1).map(x -> x - slack).toArray())
            .with(
                "oversampling",
                DoubleStream.iterate(1, x -> x * retrials).limit(top + 1L).toArray()));
  }

  private static SummaryStatistics scores(Model model, Question question, RestartLevels levels) {
    Retrials trials =
        new Retrials(
            SeededPilot.replications(model, question).tracking(model.variables().get(0)),
            levels,
            new Rescheduler(model, question.target()),
            new SeededPilot());
    SummaryStatistics scores = new SummaryStatistics();
    for (int run = 0; run < RUNS; run++) {
      trials.restart();
      trials.advance(Long.MAX_VALUE);
      scores.addValue(trials.takeScore());
    }
    return scores;
  }

  /** A count that rises from 1 by this step, and certainly passes 6. */
  private static SummaryStatistics scoresOfCount(int step, RestartLevels levels) {
    Model.Builder builder = Model.builder("count");
    Variable x = builder.variable("x", 1, 0, 100);
    Model model = builder.clock(Clock.withRate("rise", 1).then(x.add(step))).build();
    return scores(model, Question.reach(x.atLeast(6)), levels);
  }

  private static void assertMean(SummaryStatistics scores, double exact) {
    double error = scores.getStandardDeviation() / Math.sqrt(RUNS);
    assertThat(error).isLessThan(exact / 20);
    assertThat(scores.getMean()).isCloseTo(exact, within(4 * error));
  }

  @Test
  void aRunKeepsItsLevelDownToTheFloor() {
    RestartLevels levels = levels(4, 3, 1.5);

    assertThat(levels.levelAfter(0, 1.9)).isZero();
    assertThat(levels.levelAfter(0, 4)).isEqualTo(3);
    assertThat(levels.levelAfter(3, 2.5)).isEqualTo(3);
    assertThat(levels.levelAfter(3, 2.4)).isEqualTo(2);
    assertThat(levels.levelAfter(3, -100)).isZero();
    assertThat(levels.levelAfter(1, 100)).isEqualTo(4);
  }

  /** A share of 4000 successes has a relative error of 1.3% at most, in each of two pilot runs. */
  @Test
  void balancedLevelsRetryByTheOddsAndProlongByTheirLog() {
    DepthProfile profile = new DepthProfile(RandomWalk.upTo(12).calibrate(4000));
    RestartLevels levels =
        RestartLevels.balanced(profile, new double[] {5, 6, 8}, Math.log(RandomWalk.ODDS));

    assertThat(levels.retrials(2))
        .isCloseTo(RandomWalk.chanceOf(5) / RandomWalk.chanceOf(6), withinPercentage(5));
    assertThat(levels.retrials(3))
        .isCloseTo(RandomWalk.chanceOf(6) / RandomWalk.chanceOf(8), withinPercentage(7));
    assertThat(levels.floor(3)).isCloseTo(7, within(0.05));
  }

  /** All 3^4 trials hit, each with the weight 3^-4, however many thresholds an event crosses. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 4})
  void theWeightsOfWholeRetrialCountsAddUpToOne(int step) {
    SummaryStatistics scores = scoresOfCount(step, levels(4, 3, 0));

    assertThat(scores.getMin()).isCloseTo(1, within(1e-12));
    assertThat(scores.getMax()).isCloseTo(1, within(1e-12));
  }

  @Test
  void aFractionalCountIsRoundedUpOrDownWithoutBias() {
    SummaryStatistics scores = scoresOfCount(1, levels(1, 2.25, 0));

    assertThat(scores.getMin()).isCloseTo(2 / 2.25, within(1e-12));
    assertThat(scores.getMax()).isCloseTo(3 / 2.25, within(1e-12));
    assertMean(scores, 1);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1, 2.5})
  void isUnbiasedHoweverFarRetrialsAreProlonged(double slack) {
    RandomWalk walk = RandomWalk.upTo(8);
    assertMean(
        scores(walk.model(), walk.question(), levels(6, 2.7, slack)), RandomWalk.chanceOf(8));
  }
}
