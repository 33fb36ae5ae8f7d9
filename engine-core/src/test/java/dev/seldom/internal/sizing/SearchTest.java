package dev.seldom.internal.sizing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.seldom.model.InputException;
import dev.seldom.model.Operator;
import dev.seldom.run.Query;
import dev.seldom.run.Settings;
import dev.seldom.run.Sizing;
import dev.seldom.run.Sizing.Outcome;
import dev.seldom.run.Sizing.Range;
import dev.seldom.run.Status;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SearchTest {
  private static final Settings SETTINGS =
      Settings.defaults().withSeed(1).withMaxTime(Duration.ofHours(1));
  private static final Range BUFFERS = Range.ofWhole("x", 1, 500);

  /** It falls below 1e-9 between 29 and 30. */
  private static double halving(double x) {
    return Math.pow(0.5, x);
  }

  private static Query.Bound atMost(double target) {
    return new Query.Bound(Operator.AT_MOST, target);
  }

  private static Query.Bound atLeast(double target) {
    return new Query.Bound(Operator.AT_LEAST, target);
  }

  private static List<Double> tried(Sizing sizing) {
    return sizing.findings().results().stream().map(it -> it.parameters().get("x")).toList();
  }

  private static void assertFound(Sizing sizing, double value, double neighbour) {
    assertThat(sizing.status()).as(sizing.summary()).isEqualTo(Status.CONVERGED);
    assertThat(List.of(sizing.value(), sizing.neighbour())).containsExactly(value, neighbour);
    assertThat(List.of(sizing.lower(), sizing.upper())).containsOnly(value);
  }

  @Test
  void aGeometricTailTakesFewPointsAndNoneFarBeyondTheBoundary() {
    Sizing sizing = Curve.sampled(SearchTest::halving).size(BUFFERS, atMost(1e-9), SETTINGS);

    assertFound(sizing, 30, 29);
    assertThat(tried(sizing)).isSorted().hasSizeLessThan(8).allMatch(x -> x < 35);
    assertThat(sizing.summary()).startsWith("x = 30 is the smallest value with loss at most 1e-9.");
  }

  @Test
  void eitherTargetWorksInEitherDirection() {
    DoubleUnaryOperator doubling = x -> Math.pow(2, x);

    assertFound(Curve.sampled(SearchTest::halving).size(BUFFERS, atLeast(1e-9), SETTINGS), 29, 30);
    assertFound(Curve.sampled(doubling).size(BUFFERS, atLeast(1e9), SETTINGS), 30, 29);
    assertFound(Curve.sampled(doubling).size(BUFFERS, atMost(1e9), SETTINGS), 29, 30);
    assertFound(Curve.sampled(x -> -x).size(BUFFERS, atMost(-70.5), SETTINGS), 71, 70);
    assertFound(Curve.sampled(x -> 70.5 - x).size(BUFFERS, atLeast(0), SETTINGS), 70, 71);
  }

  /** A point a hair from the target is tested again and again, and each test could go wrong. */
  @ParameterizedTest
  @CsvSource({"0.95, 1.0001", "0.95, 0.9999", "0.95, 1.02", "0.8, 1.000001"})
  void wrongAnswersAreRarerThanTheConfidenceAllows(double confidence, double atBoundary) {
    int searches = 150;
    int wrong = 0;
    for (int seed = 0; seed < searches; seed++) {
      Sizing sizing =
          Curve.sampled(x -> 1e-9 * atBoundary * Math.pow(x / 77, -7.5))
              .size(BUFFERS, atMost(1e-9), SETTINGS.withSeed(seed).withConfidence(confidence));
      assertThat(sizing.outcome()).as("seed %d", seed).isEqualTo(Outcome.FOUND);
      wrong += sizing.value() == (atBoundary > 1 ? 78 : 77) ? 0 : 1;
    }
    assertThat((double) wrong / searches).isLessThan(1 - confidence);
  }

  @Test
  void eachSampleBelongsToOnePointAndTheErrorsSumToLessThanTheWhole() {
    Curve curve = Curve.sampled(x -> 1.00001e-9 * Math.pow(0.9, x - 100));
    curve.size(BUFFERS, atMost(1e-9), SETTINGS);

    Map<Integer, Double> owners = new HashMap<>();
    assertThat(curve.calls)
        .allMatch(
            call -> owners.computeIfAbsent(call.sample(), any -> call.value()) == call.value());
    assertThat(owners).hasSizeLessThan(curve.calls.size());
    assertThat(curve.calls.stream().mapToDouble(call -> (1 - call.confidence()) / 2).sum())
        .isBetween(0.01, 0.05);
    assertThat(curve.calls)
        .filteredOn(call -> call.precision() < 0.01)
        .isNotEmpty()
        .allMatch(call -> Math.abs(call.value() - 100) <= 1);
  }

  @ParameterizedTest
  @CsvSource({"0.05, 0.99, 30, 0.01", "0, 1, 2, 0.01", "1e-12, 1000, 1.5, 0.001"})
  void aRealValueAndItsNeighbourEncloseTheBoundary(
      double from, double to, double power, double precision) {
    double boundary = Math.pow(1e-9, 1 / power);
    int wrong = 0;
    for (int seed = 0; seed < 60; seed++) {
      Sizing sizing =
          Curve.sampled(x -> Math.pow(x, power))
              .size(
                  Range.ofReal("x", from, to),
                  atMost(1e-9),
                  SETTINGS.withSeed(seed).withPrecision(precision));
      assertThat(sizing.outcome()).as("seed %d", seed).isEqualTo(Outcome.FOUND);
      assertThat(sizing.neighbour() / sizing.value()).isBetween(1.0, 1 + precision);
      wrong += sizing.value() <= boundary && boundary < sizing.neighbour() ? 0 : 1;
    }
    assertThat(wrong).isLessThan(3);
  }

  @Test
  void solversGiveARealValueMoreDigits() {
    Sizing sizing =
        Curve.solved(x -> x / (1 - x)).size(Range.ofReal("x", 0.1, 0.99), atMost(2), SETTINGS);

    assertThat(sizing.value()).isBetween(2.0 / 3 * (1 - 1e-4), 2.0 / 3);
  }

  @Test
  void aStepDownToZeroIsFoundByHalving() {
    Curve step = Curve.solved(x -> x < 777_777 ? 0.5 : 0);

    assertFound(step.size(Range.ofWhole("x", 0, 1_000_000), atMost(0), SETTINGS), 777_777, 777_776);
    assertThat(step.calls).hasSizeLessThan(45);
  }

  @Test
  void aTieWithTheTargetLeavesTheNarrowestRange() {
    Sizing sizing = Curve.solved(x -> 1 / (x + 1)).size(BUFFERS, atMost(0.01), SETTINGS);

    assertThat(sizing.status()).isEqualTo(Status.INCOMPLETE);
    assertThat(List.of(sizing.lower(), sizing.upper(), sizing.value()))
        .containsExactly(99.0, 100.0, 100.0);
    assertThat(sizing.warnings()).singleElement().asString().contains("x = 99", "equals");
  }

  @Test
  void aTargetOutsideTheRangeIsSaid() {
    Sizing all =
        Curve.sampled(SearchTest::halving)
            .size(Range.ofWhole("x", 40, 500), atMost(1e-9), SETTINGS);
    Sizing none =
        Curve.sampled(SearchTest::halving).size(Range.ofWhole("x", 1, 20), atMost(1e-9), SETTINGS);
    Sizing flat = Curve.sampled(x -> 1.1e-9).size(Range.ofReal("x", 0, 1), atMost(1e-9), SETTINGS);

    assertThat(all.outcome()).isEqualTo(Outcome.ALL_MEET);
    assertThat(all.value()).isEqualTo(40);
    assertThat(List.of(none.outcome(), flat.outcome())).containsOnly(Outcome.NONE_MEETS);
    assertThat(none.value()).isNaN();
    assertThat(none.summary()).startsWith("No value of x from 1 to 20 has loss at most 1e-9.");
    assertThat(List.of(all.status(), none.status())).containsOnly(Status.INCOMPLETE);
  }

  @Test
  void anAnswerThatTurnsBackIsNotConverged() {
    DoubleUnaryOperator valley = x -> Math.pow(0.5, x) + Math.pow(0.5, 100 - x);

    for (Range range : List.of(Range.ofWhole("x", 1, 99), Range.ofReal("x", 1, 99))) {
      Sizing sizing = Curve.sampled(valley).size(range, atMost(1e-9), SETTINGS);

      assertThat(sizing.outcome()).isEqualTo(Outcome.NOT_MONOTONE);
      assertThat(sizing.status()).isEqualTo(Status.UNRELIABLE);
      assertThat(sizing.summary()).startsWith("loss is not monotone in x: it is lower at");
    }
  }

  @Test
  void aSlightFallAtFirstDoesNotHideAnEndThatMissesTheTarget() {
    for (int seed = 0; seed < 20; seed++) {
      Sizing sizing =
          Curve.sampled(x -> x == 1 ? 2 : x < 300 ? 1 : 1000)
              .size(BUFFERS, atMost(100), SETTINGS.withSeed(seed));

      assertThat(sizing.outcome()).isIn(Outcome.FOUND, Outcome.NOT_MONOTONE);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"UNRELIABLE", "INCOMPLETE"})
  void aSampleThatHasNotConvergedDecidesNothing(Status status) {
    Sizing sizing =
        Curve.sampled(SearchTest::halving)
            .with(status, x -> x >= 28 && x <= 31)
            .size(BUFFERS, atMost(1e-9), SETTINGS);

    assertThat(sizing.outcome()).isEqualTo(Outcome.UNDECIDED);
    assertThat(sizing.status()).isEqualTo(status);
    assertThat(sizing.lower()).isEqualTo(28);
    assertThat(sizing.upper()).isGreaterThanOrEqualTo(32);
  }

  @Test
  void unfinishedBoundsDecide() {
    Curve curve = Curve.solved(SearchTest::halving).with(Status.INCOMPLETE, x -> true);

    assertFound(curve.size(BUFFERS, atMost(1e-9), SETTINGS), 30, 29);
  }

  @Test
  void refusedValuesAreSteppedOverAndNamed() {
    Sizing far =
        Curve.sampled(SearchTest::halving)
            .refusing(x -> x < 9)
            .size(BUFFERS, atMost(1e-9), SETTINGS);
    Sizing near =
        Curve.sampled(SearchTest::halving)
            .refusing(x -> x < 35)
            .size(BUFFERS, atMost(1e-9), SETTINGS);

    assertFound(far, 30, 29);
    assertThat(far.warnings()).singleElement().asString().contains("x cannot be 1");
    assertThat(near.outcome()).isEqualTo(Outcome.UNDECIDED);
    assertThat(near.value()).isEqualTo(35);
    assertThatThrownBy(
            () ->
                Curve.sampled(SearchTest::halving)
                    .refusing(x -> true)
                    .size(BUFFERS, atMost(1), SETTINGS))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("x cannot be");
  }

  @Test
  void aNeighbourWithoutASteadyStateMissesTheTarget() {
    Sizing servers =
        Curve.sampled(SearchTest::halving)
            .unstable(x -> x < 35)
            .size(BUFFERS, atMost(1e-9), SETTINGS);
    Sizing throughput =
        Curve.solved(x -> x)
            .unstable(x -> x >= 1)
            .size(Range.ofReal("x", 0.5, 3), atLeast(2), SETTINGS);

    assertFound(servers, 35, 34);
    assertThat(servers.summary()).endsWith("At x = 34 the model has no steady state.");
    assertThat(throughput.outcome()).isEqualTo(Outcome.NONE_MEETS);
  }

  @Test
  void cancellingGivesTheRangeSoFar() {
    Curve curve = Curve.sampled(SearchTest::halving);
    Sizing sizing =
        curve.size(BUFFERS, atMost(1e-9), SETTINGS.withCancellation(() -> curve.calls.size() >= 2));

    assertThat(sizing.outcome()).isEqualTo(Outcome.UNDECIDED);
    assertThat(List.of(sizing.lower(), sizing.upper())).containsExactly(5.0, 500.0);
    assertThat(sizing.warnings()).containsExactly("The search was cancelled.");
  }

  @Test
  void theRangeIsNarrowedBeforeALookThatMayOutlastTheTimeLimit() {
    for (int seed = 0; seed < 20; seed++) {
      Curve curve = Curve.sampled(SearchTest::halving);
      BooleanSupplier outOfTime = () -> curve.calls.stream().anyMatch(it -> it.precision() < 0.01);
      Sizing sizing =
          curve.size(
              BUFFERS,
              atMost(1.001 * halving(30)),
              SETTINGS.withSeed(seed).withCancellation(outOfTime));

      assertThat(List.of(sizing.lower(), sizing.upper()))
          .as("seed %d", seed)
          .isSubsetOf(30.0, 31.0);
    }
  }

  @Test
  void forWholeValuesThePrecisionIsThatOfTheTwoLastAnswers() {
    Curve curve = Curve.sampled(SearchTest::halving);

    assertFound(curve.size(BUFFERS, atMost(1e-9), SETTINGS.withPrecision(0.001)), 30, 29);
    assertThat(curve.calls)
        .filteredOn(call -> call.precision() <= 0.001)
        .extracting(Curve.Call::value)
        .containsExactlyInAnyOrder(29.0, 30.0);
  }
}
