package dev.seldom.importancesampling.internal;

import dev.seldom.model.Distribution;
import dev.seldom.model.Expr;
import dev.seldom.model.InputException;
import dev.seldom.model.Model;
import dev.seldom.model.State;
import dev.seldom.sim.ChangeOfMeasure;
import dev.seldom.sim.Tilts;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * A measure for general laws that refuses to make anything impossible: a rate of 0, an outcome with
 * no weight, or a law that misses some of the model's times. For one pilot on one thread.
 */
final class SupportCheck implements ChangeOfMeasure {
  private static final int PROBES = 200;
  private static final double PROBE_SPACING = 1.2;
  private static final double LOG_NEGLIGIBLE = -200;
  private static final int MOST_LAWS = 20;

  private final ChangeOfMeasure measure;
  private final Model model;
  private final transient RandomGenerator random;
  private final @Nullable Distribution[] lastChecked;
  private final int[] lawsChecked;
  private int delaysChecked;

  SupportCheck(ChangeOfMeasure measure, Model model, RandomGenerator random) {
    this.measure = measure;
    this.model = model;
    this.random = random;
    lastChecked = new Distribution[model.clocks().size()];
    lawsChecked = new int[lastChecked.length];
  }

  @Override
  public void steer(State state, Tilts tilts) {
    measure.steer(state, new Checked(tilts));
  }

  private void require(boolean possible, int clock, String what) {
    if (!possible) {
      throw impossible(what + " '" + model.clocks().get(clock).name() + "'");
    }
  }

  private static InputException impossible(String what) {
    return new InputException(
        "the measure makes " + what + " impossible",
        "Keep possible all that can happen in the model");
  }

  /** Tries some of the model's own times, and then ever longer ones far into its tail. */
  private boolean covers(Distribution own, Distribution law) {
    for (int probe = 0; probe < PROBES; probe++) {
      if (misses(own, law, own.sample(random))) {
        return false;
      }
    }
    double time = Math.max(own.sample(random), Double.MIN_NORMAL);
    for (; own.logSurvival(time) > LOG_NEGLIGIBLE; time *= PROBE_SPACING) {
      if (misses(own, law, time)) {
        return false;
      }
    }
    return true;
  }

  private static boolean misses(Distribution own, Distribution law, double time) {
    return law.logDensity(time) == Double.NEGATIVE_INFINITY
        && Double.isFinite(own.logDensity(time));
  }

  private final class Checked implements Tilts {
    private final Tilts tilts;

    Checked(Tilts tilts) {
      this.tilts = tilts;
    }

    @Override
    public void setRate(int clock, double rate) {
      tilts.setRate(clock, rate);
      require(rate > 0 || tilts.rate(clock) == 0, clock, "the event");
    }

    @Override
    public void setLaw(int clock, Distribution law) {
      tilts.setLaw(clock, law);
      if (!law.equals(lastChecked[clock]) && lawsChecked[clock]++ < MOST_LAWS) {
        lastChecked[clock] = law;
        Distribution own = model.clocks().get(clock).law().orElseThrow();
        require(covers(own, law), clock, "some times of");
      }
    }

    @Override
    public void favour(int clock, int outcome, double factor) {
      tilts.favour(clock, outcome, factor);
      boolean needed = running(clock) > 0 && probability(clock, outcome) > 0;
      require(factor > 0 || !needed, clock, "an outcome of");
    }

    @Override
    public void setDelays(BiFunction<Object, Distribution, Distribution> laws) {
      tilts.setDelays(
          (event, own) -> {
            Distribution law = laws.apply(event, own);
            if (!law.equals(own)
                && delaysChecked++ < MOST_LAWS
                && law.hasDensity()
                && !covers(own, law)) {
              throw impossible("some delays of '" + event + "'");
            }
            return law;
          });
    }

    @Override
    public void setChoices(UnaryOperator<double[]> weights) {
      tilts.setChoices(weights);
    }

    @Override
    public int running(int clock) {
      return tilts.running(clock);
    }

    @Override
    public double rate(int clock) {
      return tilts.rate(clock);
    }

    @Override
    public double probability(int clock, int outcome) {
      return tilts.probability(clock, outcome);
    }

    @Override
    public double evaluate(Expr expression) {
      return tilts.evaluate(expression);
    }
  }
}
