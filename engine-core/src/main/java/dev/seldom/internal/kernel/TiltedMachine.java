package dev.seldom.internal.kernel;

import dev.seldom.model.Distribution;
import dev.seldom.sim.ChangeOfMeasure;
import dev.seldom.sim.EventMeter;
import dev.seldom.sim.Trajectory;
import dev.seldom.toolkit.internal.measure.DrawListener;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * Importance sampling with rescheduling (de Boer, RESIM 2004, Algorithm 1). Before each step the
 * steered clocks are redrawn from their tilted laws, given their ages. Over a wait from age a to b,
 * each multiplies the likelihood ratio by S(b)/S(a) under the model over the same under the tilt,
 * with the density in place of S(b) for the one that fires.
 */
final class TiltedMachine extends EventMachine {
  /** How far rounding can move an age, as a share of it and of the time since the origin. */
  private static final double ROUNDING_OF_AGE = 0x1p-30;

  private static final double ROUNDING_OF_TIME = 0x1p-40;

  private final ChangeOfMeasure measure;
  private final StepTilts tilts;

  /** The clocks whose pending time comes from a tilted law. */
  private final boolean[] tilted;

  private final @Nullable DrawListener listener;
  private final List<Timer> redrawn = new ArrayList<>();

  private boolean hasTiltedDelays;
  private boolean steering;
  private double logWeight;

  TiltedMachine(
      CompiledSimulator simulator,
      ChangeOfMeasure measure,
      RandomGenerator random,
      EventMeter meter) {
    super(simulator, random, meter);
    this.measure = measure;
    listener = measure instanceof DrawListener learner ? learner : null;
    tilts = new StepTilts(program, this);
    tilted = new boolean[program.clocks()];
  }

  @Override
  void beforeStep() {
    tilts.clear();
    if (steering) {
      measure.steer(this, tilts);
    }
    for (int c = 0; c < tilted.length; c++) {
      Distribution law = tilts.law(c);
      double rate = tilts.steeredRate(c, rates[c]);
      boolean wasTilted = tilted[c];
      tilted[c] = runs[c] > 0 && (law != null || rate != rates[c]);
      if (!tilted[c]) {
        if (wasTilted) {
          reschedule(c);
        }
      } else if (law != null) {
        redraw(c, law);
      } else {
        drawExponential(c, rate);
      }
    }
    if (behavior != null && (tilts.delays != null || hasTiltedDelays)) {
      tiltDelays(behavior.timers);
    }
  }

  /** A delay is redrawn, given its age, whenever the law to draw it from changes. */
  @SuppressWarnings("ReferenceEquality") // An equal law in another object only costs a redraw.
  private void tiltDelays(Timers timers) {
    BiFunction<Object, Distribution, Distribution> delays = tilts.delays;
    hasTiltedDelays = false;
    redrawn.clear();
    for (int position = 0; position < timers.size(); position++) {
      Timer timer = timers.get(position);
      Distribution own = timer.law;
      Distribution law =
          own == null || delays == null
              ? own
              : delays.apply(Objects.requireNonNull(timer.payload), own);
      Distribution tilt = law == own ? null : law;
      hasTiltedDelays |= tilt != null;
      if (own != null && tilt != timer.tilt) {
        if (tilt != null && !(own.hasDensity() && tilt.hasDensity())) {
          throw fault(
              -1,
              "has a delay that cannot be tilted from " + own + " to " + tilt,
              "Tilt only between laws that have a density");
        }
        timer.tilt = tilt;
        redrawn.add(timer);
      }
    }
    for (Timer timer : redrawn) {
      Distribution law = Objects.requireNonNullElse(timer.tilt, timer.law);
      double rest = law.sampleRemaining(timers.ageOf(timer, now), random);
      makeRoomFor(rest);
      timers.setRest(timer, now, rest, timer.speed);
    }
    agenda.set(runs.length, timers.firstTime());
  }

  private void weighDelays(Timers timers, double wait, boolean firstFires) {
    for (int position = 0; position < timers.size(); position++) {
      Timer timer = timers.get(position);
      Distribution own = timer.law;
      if (own != null) {
        double age = timers.ageOf(timer, now);
        double spent = wait * timers.speedOf(timer);
        boolean fires = firstFires && position == 0;
        if (timer.tilt != null) {
          multiplyWeight(-1, logRatio(own, timer.tilt, age, spent, fires));
        }
        if (steering && listener != null) {
          listener.waited(own, age, spent, fires);
        }
      }
    }
  }

  @Override
  int choose(double[] probabilities) {
    UnaryOperator<double[]> choices = tilts.choices;
    int result =
        choices == null
            ? super.choose(probabilities)
            : chooseTilted(probabilities, choices.apply(probabilities));
    if (steering && listener != null) {
      listener.chose(probabilities, result);
    }
    return result;
  }

  private int chooseTilted(double[] probabilities, double[] weights) {
    double[] own = probabilities.clone();
    double total = 0;
    double left = 1;
    for (int i = 0; i < own.length; i++) {
      own[i] = Math.max(0, i == own.length - 1 ? left : Math.min(left, own[i]));
      left -= own[i];
      // What rounding leaves to a last result of probability 0 need not stay possible.
      if (weights.length != own.length
          || !(weights[i] >= 0 && weights[i] < Double.POSITIVE_INFINITY)
          || (weights[i] == 0 && own[i] > 0 && probabilities[i] > 0)) {
        throw fault(
            -1,
            "has the choice "
                + Arrays.toString(probabilities)
                + " tilted to "
                + Arrays.toString(weights),
            "Give a finite weight for each result, and keep possible all that can happen");
      }
      total += weights[i];
    }
    double[] shares = weights.clone();
    for (int i = 0; i < shares.length; i++) {
      shares[i] /= total;
    }
    int result = super.choose(shares);
    multiplyWeight(-1, Math.log(own[result] / shares[result]));
    return result;
  }

  @Override
  void weigh(double wait, int slot) {
    for (int c = 0; c < tilted.length; c++) {
      if (tilted[c]) {
        multiplyWeight(c, logRatio(c, wait, c == slot));
      }
    }
    if (behavior != null && (hasTiltedDelays || listener != null)) {
      weighDelays(behavior.timers, wait, slot == runs.length);
    }
  }

  private void multiplyWeight(int clock, double logFactor) {
    if (isUsable(logFactor)) {
      logWeight += logFactor;
    } else if (logWeight > Double.NEGATIVE_INFINITY) {
      // With a weight of 0 the run has left the model's paths, and nothing further matters.
      throw fault(
          clock,
          "has the likelihood ratio " + Math.exp(logFactor) + " under the change of measure",
          "Check that the tilted law can give every time that the event's own law can, and that"
              + " both have a right logDensity and logSurvival");
    }
  }

  private static boolean isUsable(double logRatio) {
    return logRatio < Double.POSITIVE_INFINITY;
  }

  private double logRatio(int clock, double wait, boolean fires) {
    Distribution own = program.law(clock);
    Distribution tilt = tilts.law(clock);
    if (own == null || tilt == null) {
      double rate = rates[clock];
      double steered = tilts.steeredRate(clock, rate);
      return (steered - rate) * wait + (fires ? Math.log(rate / steered) : 0);
    }
    Timers copies = several[clock];
    if (copies == null) {
      return logRatio(own, tilt, age(clock), wait, fires);
    }
    double sum = 0;
    for (int position = 0; position < copies.size(); position++) {
      sum +=
          logRatio(
              own, tilt, copies.ageOf(copies.get(position), now), wait, fires && position == 0);
    }
    return sum;
  }

  private double logRatio(
      Distribution own, Distribution tilt, double age, double wait, boolean fires) {
    double end = age + wait;
    double ratio = logChance(own, age, end, fires) - logChance(tilt, age, end, fires);
    if (isUsable(ratio)) {
      return ratio;
    }
    // Rounding can put an age on or just past either end of the laws' range, so look just inside.
    double margin = Math.max(ROUNDING_OF_AGE * end + ROUNDING_OF_TIME * now, Double.MIN_NORMAL);
    double earlier = Math.max(0, end - margin);
    double from = Math.min(age, earlier);
    ratio = logChance(own, from, earlier, fires) - logChance(tilt, from, earlier, fires);
    return isUsable(ratio)
        ? ratio
        : logChance(own, age, end + margin, fires) - logChance(tilt, age, end + margin, fires);
  }

  private static double logChance(Distribution law, double age, double end, boolean fires) {
    double atEnd = fires ? law.logDensity(end) : law.logSurvival(end);
    return age == 0 ? atEnd : atEnd - law.logSurvival(age);
  }

  @Override
  int pickOutcome(int clock) {
    if (!tilts.isFavoured(clock)) {
      return super.pickOutcome(clock);
    }
    program.outcomes().check(clock, this);
    double total = tilts.totalWeight(clock);
    double left = random.nextDouble() * total;
    int picked = 0;
    for (int o = 0; o < program.outcomes().count(clock) && left >= 0; o++) {
      double weight = tilts.weight(clock, o);
      picked = weight > 0 ? o : picked;
      left -= weight;
    }
    multiplyWeight(
        clock, Math.log(probabilityOf(clock, picked) * total / tilts.weight(clock, picked)));
    return picked;
  }

  @Override
  void startClocks() {
    steering = false;
    logWeight = 0;
    tilts.clear();
    Arrays.fill(tilted, false);
    super.startClocks();
    steering = true;
  }

  @Override
  public double logWeight() {
    return logWeight;
  }

  @Override
  public void steer(boolean on) {
    steering = on;
  }

  @Override
  public void copyFrom(Trajectory other) {
    super.copyFrom(other);
    TiltedMachine source = (TiltedMachine) other;
    steering = source.steering;
    logWeight = source.logWeight;
    hasTiltedDelays = source.hasTiltedDelays;
    System.arraycopy(source.tilted, 0, tilted, 0, tilted.length);
  }
}
