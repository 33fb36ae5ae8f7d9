package dev.seldom.splitting.internal.pilot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.seldom.model.Expr;
import dev.seldom.model.Operator;
import dev.seldom.splitting.internal.RandomWalk;
import dev.seldom.splitting.internal.SeededPilot;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

/** What pilot runs measure of a random walk, against the gambler's ruin. */
class CalibrationTest {
  private static final int TOP = 12;
  private static final int SUCCESSES = 4000;

  /** Four standard errors in the log of a product of fewer than TOP shares of SUCCESSES each. */
  private static final double LOG_ERROR = 4 * Math.sqrt((double) TOP / SUCCESSES);

  private static final Calibration WALK = RandomWalk.upTo(TOP).calibrate(SUCCESSES);

  @Test
  void findsTheChanceOfEachLevelAndOfTheTarget() {
    assertThat(WALK.arrives()).isTrue();
    assertThat(WALK.thresholds()).hasSizeGreaterThan(4).isSorted();
    for (double threshold : WALK.thresholds()) {
      assertThat(Math.log(WALK.chanceOf(threshold)))
          .as("level %s", threshold)
          .isCloseTo(Math.log(RandomWalk.chanceOf((int) threshold)), within(LOG_ERROR));
    }
    assertThat(Math.log(WALK.chanceOfHit()))
        .isCloseTo(Math.log(RandomWalk.chanceOf(TOP)), within(LOG_ERROR));
  }

  @Test
  void findsTheLogOddsOfAStep() {
    assertThat(WALK.slope().orElseThrow())
        .isCloseTo(Math.log(RandomWalk.ODDS), within(2 * LOG_ERROR / TOP));
  }

  @Test
  void spacesThresholdsEvenlyInDepth() {
    DepthProfile profile = new DepthProfile(WALK);
    double[] depths = Arrays.stream(profile.spacedInDepth(0.5)).map(profile::depthAt).toArray();

    assertThat(depths[0]).isBetween(0.45, 0.5);
    for (int level = 1; level < depths.length; level++) {
      assertThat(depths[level] - depths[level - 1]).isCloseTo(depths[0], within(1e-9));
    }
  }

  @Test
  void putsThresholdsAtMultiplesOfAStepUnlessTheyAreTooMany() {
    DepthProfile profile = new DepthProfile(WALK);

    assertThat(profile.multiplesOf(4, 10)).containsExactly(4, 8);
    assertThatThrownBy(() -> profile.multiplesOf(0.5, 10)).hasMessageContaining("larger step");
  }

  @Test
  void stallsWhereTheFunctionStopsRising() {
    RandomWalk walk = RandomWalk.upTo(40);
    Expr capped = Expr.apply(Operator.MIN, walk.position(), Expr.of(5));
    Calibration calibration =
        new SeededPilot().calibrate(walk.model(), walk.question(), capped, 100);

    assertThat(calibration.arrives()).isFalse();
    assertThat(calibration.runs()).allMatch(PilotRun::stalled);
  }

  @Test
  void refusesAFunctionThatIsNotANumber() {
    RandomWalk walk = RandomWalk.upTo(TOP);
    Expr root = Expr.apply(Operator.SQRT, walk.position().plus(-2));

    assertThatThrownBy(() -> new SeededPilot().calibrate(walk.model(), walk.question(), root, 100))
        .hasMessageContaining("not a number");
  }
}
