package dev.seldom.importancesampling;

import static dev.seldom.importancesampling.Cases.SELDOM;
import static dev.seldom.importancesampling.Cases.assertRight;
import static dev.seldom.importancesampling.Cases.run;
import static dev.seldom.importancesampling.Cases.settings;
import static dev.seldom.importancesampling.Cases.study;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.seldom.distributions.Exponential;
import dev.seldom.model.Clock;
import dev.seldom.model.Distribution;
import dev.seldom.model.Expr;
import dev.seldom.model.InputException;
import dev.seldom.model.Model;
import dev.seldom.model.Question;
import dev.seldom.model.Variable;
import dev.seldom.run.Result;
import dev.seldom.run.Study;
import java.util.Map;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Every kind of question, on chains and on general laws, against closed forms. */
class QuestionsTest {
  private static final double LOAD = 0.25;

  private final Model.Builder builder = Model.builder("test");

  private Variable queue(int initial, Distribution service) {
    Variable q = builder.variable("q", initial, 0, Variable.UNLIMITED);
    builder.clock(Clock.withRate("in", LOAD).then(q.add(1)));
    builder.clock(Clock.withLaw("out", service).when(q.atLeast(1)).then(q.add(-1)));
    return q;
  }

  private Result answer(Question question, String... options) {
    return SELDOM.answer(builder.build(), question, settings(options));
  }

  /** An exponential law that the engine does not recognise, so it takes the general path. */
  private static Distribution disguisedExponential() {
    return new Disguised(Exponential.withRate(1));
  }

  @Test
  void weightsDoNotUnderflow() {
    Variable q = queue(1, Exponential.withRate(1));
    Question overflow = Question.reach(q.atLeast(480)).before(q.isEqualTo(0));
    assertRight(answer(overflow), 3 * Math.pow(LOAD, 480));
  }

  @Test
  void steadyStateFromAStartThatIsRare() {
    Variable q = queue(60, Exponential.withRate(1));
    assertRight(answer(Question.average(q.atLeast(30))), Math.pow(LOAD, 30));
  }

  @Test
  void aFailureThatIsRarerButLastsLongerCountsInFull() {
    Variable mode = builder.variable("mode", 0, 0, 3);
    double[][] failAndMend = {{1, 1}, {1e-6, 1}, {1e-15, 1e-9}};
    for (int m = 1; m <= 3; m++) {
      double[] rates = failAndMend[m - 1];
      builder.clock(Clock.withRate("to" + m, rates[0]).when(mode.isEqualTo(0)).then(mode.add(m)));
      builder.clock(
          Clock.withRate("from" + m, rates[1]).when(mode.isEqualTo(m)).then(mode.add(-m)));
    }
    assertRight(answer(Question.average(mode.atLeast(2))), 2e-6 / (2 + 2e-6));
  }

  @Test
  void aRareFailureThatLastsLongAddsToTheLengthOfACycle() {
    Variable down = builder.variable("down", 0, 0, 1);
    Variable side = builder.variable("side", 0, 0, 1);
    Expr up = down.isEqualTo(0);
    builder.clock(Clock.withRate("work", 1).when(up).then(side.set(Expr.of(1).minus(side))));
    builder.clock(Clock.withRate("fail", 1e-9).when(up).then(down.add(1)));
    builder.clock(Clock.withRate("mend", 2e-9).when(down.isEqualTo(1)).then(down.add(-1)));
    assertRight(answer(Question.average(down.isEqualTo(1))), 1.0 / 3);
  }

  @Test
  void steadyStateUnderGeneralLaws() {
    Variable q = queue(3, disguisedExponential());
    assertRight(answer(Question.average(q.atLeast(12)), "rates=in=1,out=0.25"), Math.pow(LOAD, 12));
  }

  @Test
  void arrivalsSeeAQueueWithConstantService() {
    assertRight(run(study("m-d-1", Map.of()), "overflow"), 5.3006995e-14);
  }

  @Test
  void aPathThatLeavesTheExploredStatesStillEnds() {
    assertRight(run(study("feedback2-exp-exp", Map.of()), "overflow"), 1.6189786e-15);
  }

  @Test
  void arrivalsSeeFiniteBuffers() {
    assertRight(run(study("finite-buffers", Map.of()), "loss"), 1.0665845e-14);
  }

  @Test
  void cyclesBeginWithAnArrivalWhereArrivalsAreGeneral() {
    Study study = study("weibull-m-1", Map.of("L", "5"));
    assertRight(run(study, "overflow", "hazards=q.arrival=1.3,q.service=0.7"), 3.2734608e-03);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void meanTimeFromAStartNearTheTarget(boolean general) {
    Variable q = queue(11, general ? disguisedExponential() : Exponential.withRate(1));
    // Going up from n takes (1 + 4 + ... + 4^n) / λ on average.
    double exact = (Math.pow(4, 12) - 1) / 3 / LOAD;
    Question question = Question.meanTimeTo(q.atLeast(12));
    assertRight(general ? answer(question, "rates=in=1,out=0.25") : answer(question), exact);
  }

  @Test
  void aShortHorizonIsForced() {
    Variable n = builder.variable("n");
    builder.clock(Clock.withRate("tick", 0.01).then(n.add(1)));
    double tail = 0;
    for (double k = 1, term = Math.exp(-0.01); k < 40; k++) {
      term *= 0.01 / k;
      tail += k >= 20 ? term : 0;
    }
    assertRight(answer(Question.reach(n.atLeast(20)).within(1)), tail);
  }

  @Test
  void aLongHorizonSpansManyCycles() {
    assertRight(run(study("reliability-unbalanced", Map.of()), "mission"), 1.1009538e-27);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void holdsAtATime(boolean general) {
    Variable down = builder.variable("down", 0, 0, 1);
    Distribution repair = general ? disguisedExponential() : Exponential.withRate(1);
    builder.clock(Clock.withRate("fail", 1e-9).when(down.isEqualTo(0)).then(down.add(1)));
    builder.clock(Clock.withLaw("mend", repair).when(down.isEqualTo(1)).then(down.add(-1)));
    Question question = Question.holdsAt(down.isEqualTo(1), 2);
    Result result = general ? answer(question, "rates=fail=0.5") : answer(question);
    assertRight(result, 1e-9 * -Math.expm1(-2));
  }

  @Test
  void pathsThatCanNeverHitAreNotFollowed() {
    Variable x = builder.variable("x", 0, -2, 3);
    builder.clock(Clock.withRate("up", 1e-3).when(x.atLeast(0).and(x.lessThan(3))).then(x.add(1)));
    builder.clock(Clock.withRate("safe", 1).when(x.atLeast(0)).then(x.set(Expr.of(-1))));
    builder.clock(Clock.withRate("idle", 1).when(x.lessThan(0)).then(x.set(Expr.of(-3).minus(x))));
    assertRight(answer(Question.reach(x.isEqualTo(3))), Math.pow(1e-3 / 1.001, 3));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 0.05, 0.003})
  void aModelWithTwoClosedClassesHasNoCycles(double odds) {
    Variable side = builder.variable("side", 0, 0, 2);
    Variable on = builder.variable("on", 0, 0, 1);
    builder.clock(Clock.withRate("left", odds).when(side.isEqualTo(0)).then(side.add(1)));
    builder.clock(Clock.withRate("right", 1).when(side.isEqualTo(0)).then(side.add(2)));
    builder.clock(Clock.withRate("flip", 1).then(on.set(Expr.of(1).minus(on))));
    assertThatThrownBy(() -> answer(Question.average(side.isEqualTo(1))))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("no state recurs");
  }

  private record Disguised(Distribution law) implements Distribution {
    @Override
    public double sample(RandomGenerator random) {
      return law.sample(random);
    }

    @Override
    public double sampleRemaining(double age, RandomGenerator random) {
      return law.sampleRemaining(age, random);
    }

    @Override
    public double logDensity(double x) {
      return law.logDensity(x);
    }

    @Override
    public double logSurvival(double x) {
      return law.logSurvival(x);
    }

    @Override
    public double mean() {
      return law.mean();
    }

    @Override
    public double variance() {
      return law.variance();
    }
  }
}
