package dev.seldom.internal.kernel;

import static dev.seldom.internal.kernel.Runs.KERNEL;
import static dev.seldom.internal.kernel.Runs.assertReplications;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.seldom.distributions.Exponential;
import dev.seldom.distributions.HazardTwist;
import dev.seldom.distributions.Uniform;
import dev.seldom.model.Clock;
import dev.seldom.model.Distribution;
import dev.seldom.model.Expr;
import dev.seldom.model.InputException;
import dev.seldom.model.Model;
import dev.seldom.model.Question;
import dev.seldom.model.Variable;
import dev.seldom.sim.Simulator;
import dev.seldom.sim.Trajectory;
import java.util.List;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;

class TiltedMachineTest {
  @Test
  void exchangedRatesFindATinyProbability() {
    Model model = Runs.tandem(1, Exponential.withRate(4));
    Variable q = model.variables().get(0);
    Simulator simulator =
        KERNEL
            .simulator(model, Question.reach(q.atLeast(30)).before(q.isEqualTo(0)))
            .withMeasure(
                (state, tilts) -> {
                  tilts.setRate(0, 1);
                  tilts.setRate(1, state.get(q) == 0 ? 1 : 4);
                });
    assertReplications(Runs.start(simulator), 5_000, 3 / (Math.pow(4, 30) - 1));
  }

  @Test
  void severalCopiesAreWeighedUpToTheHorizon() {
    Model model = Runs.servers(1000, Uniform.between(0, 2));
    Variable q = model.variables().get(0);
    Distribution slower = HazardTwist.of(Uniform.between(0, 2), 0.7);
    Simulator simulator =
        KERNEL
            .simulator(model, Question.holdsAt(q.isEqualTo(4), 2))
            .withMeasure(
                (state, tilts) -> {
                  tilts.setRate(1, 1.8);
                  if (state.get(q) % 2 == 1) {
                    tilts.setLaw(0, slower);
                  }
                });
    assertReplications(Runs.start(simulator), 40_000, Math.exp(-1) / 24);
  }

  @Test
  void aLikelihoodRatioThatIsNotANumberIsAnError() {
    Trajectory run = lifetime(Uniform.between(0, 2), new WithoutDensity(Uniform.between(0, 2)));

    assertThatThrownBy(() -> run.advance(Long.MAX_VALUE))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("event 'end' has the likelihood ratio NaN");
  }

  /** Most of this twist's draws are so near the end of the range that they round to it. */
  @Test
  void drawsAtTheEndOfABoundedLawAreWeighed() {
    Distribution law = Uniform.between(0.1, 0.7);
    assertReplications(lifetime(law, HazardTwist.of(law, 0.02)), 100_000, 1);
  }

  @Test
  void drawsAtTheStartOfABoundedLawAreWeighed() {
    Distribution law = Uniform.between(0.1, 0.7);
    Trajectory run = lifetime(law, HazardTwist.of(law, 1e18));
    for (int trial = 0; trial < 1_000; trial++, run.reset()) {
      run.advance(Long.MAX_VALUE);
      assertThat(run.logWeight()).isNotNaN();
    }
  }

  @Test
  void timesThatTheModelCannotGiveWeighNothing() {
    assertReplications(lifetime(Uniform.between(0, 1), Uniform.between(0, 2)), 10_000, 1);
  }

  /** Whether a tilted time ends, while another clock makes it be redrawn. */
  private static Trajectory lifetime(Distribution law, Distribution tilt) {
    Model.Builder builder = Model.builder("lifetime");
    Variable ended = builder.variable("ended");
    builder.clock(Clock.withLaw("end", law).then(ended.add(1)));
    builder.clock(Clock.withRate("other", 3));
    return Runs.start(
        KERNEL
            .simulator(builder.build(), Question.reach(ended.atLeast(1)))
            .withMeasure((state, tilts) -> tilts.setLaw(0, tilt)));
  }

  private record WithoutDensity(Distribution law) implements Distribution {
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
      return Double.NaN;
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

  @Test
  void favouredOutcomesAreWeighed() {
    Model.Builder builder = Model.builder("coin");
    Variable heads = builder.variable("heads");
    Variable tails = builder.variable("tails");
    Expr chance = heads.plus(1).times(0.01);
    builder.clock(
        Clock.withRate("toss", 1)
            .withOutcomes(
                List.of(
                    new Clock.Outcome(chance, heads.add(1)),
                    new Clock.Outcome(Expr.of(1).minus(chance), tails.add(1)))));
    Simulator plain =
        KERNEL.simulator(
            builder.build(), Question.reach(heads.atLeast(3)).before(tails.atLeast(1)));
    assertReplications(
        Runs.start(plain.withMeasure((state, tilts) -> tilts.favour(0, 0, 200))), 5_000, 6e-6);
  }
}
