package dev.seldom.crossentropy.internal.learning;

import dev.seldom.crossentropy.internal.table.TiltSpace;
import dev.seldom.crossentropy.internal.table.TiltTable;
import dev.seldom.crossentropy.internal.twist.LawTwist;
import dev.seldom.crossentropy.internal.twist.RateScaling;
import dev.seldom.crossentropy.internal.twist.Twist;
import dev.seldom.model.Distribution;
import dev.seldom.model.State;
import dev.seldom.sim.ChangeOfMeasure;
import dev.seldom.sim.Fate;
import dev.seldom.sim.Simulator;
import dev.seldom.sim.Tilts;
import dev.seldom.sim.Trajectory;
import dev.seldom.spi.Work;
import dev.seldom.toolkit.internal.measure.DrawListener;
import dev.seldom.toolkit.internal.sampling.EpisodicTask;
import dev.seldom.toolkit.internal.sampling.LogWeights;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** One iteration's sample: paths under a table as far as its goal, and what they tell. */
final class Iteration implements ChangeOfMeasure, DrawListener {
  /** A path that has made this many notes is given up, which bounds memory. */
  private static final int MOST_NOTES = 2_000_000;

  private final EpisodicTask episodes;
  private final TiltTable table;
  private final TiltSpace space;
  private final Work work;
  private final Trajectory trajectory;
  private final Consumer<Trajectory> starter;
  private final WeightedSums sums;
  private final CopyStarts[] copies;

  /** Before the step: each exponential clock's rate, and each outcome's probability. */
  private final double[] readings;

  private final DoubleStream.Builder approaches = DoubleStream.builder();
  private double[] closest = {};
  private double totalRate;

  private long steps;
  private long stepsOfHits;

  private Iteration(EpisodicTask episodes, Simulator simulator, TiltTable table, Work work) {
    this.episodes = episodes;
    this.table = table;
    this.work = work;
    space = table.space();
    sums = new WeightedSums(space, table.groupings());
    copies = Stream.generate(CopyStarts::new).limit(space.clocks()).toArray(CopyStarts[]::new);
    readings = new double[space.factors()];
    Simulator steered = simulator.withMeasure(this);
    trajectory = work.start(steered);
    starter = episodes.starter(steered, work);
  }

  /**
   * Samples this many paths, or fewer if they use up the steps.
   *
   * @param simulator its importance function is the distance from the target
   */
  static Iteration sample(
      EpisodicTask episodes,
      Simulator simulator,
      TiltTable table,
      int paths,
      long mostSteps,
      Work work) {
    Iteration round = new Iteration(episodes, simulator, table, work);
    do {
      round.samplePath();
    } while (round.paths() < paths && round.steps < mostSteps);
    round.closest = round.approaches.build().sorted().toArray();
    return round;
  }

  private void samplePath() {
    starter.accept(trajectory);
    for (CopyStarts running : copies) {
      running.clear();
    }
    long before = steps;
    double nearest = trajectory.importance();
    boolean open = true;
    while (open && nearest > table.goal() && sums.notes() < MOST_NOTES) {
      double began = trajectory.time();
      open = trajectory.step() && !episodes.endsCycle(trajectory);
      steps++;
      if (open || trajectory.fate() == Fate.HIT) {
        record(began);
        double distance = episodes.hasScored(trajectory) ? 0 : trajectory.importance();
        nearest = distance < nearest ? distance : nearest;
      }
    }

    work.charge((steps - before) * space.effortPerStep());
    work.count(0);
    approaches.add(nearest);
    if (nearest <= table.goal() && Double.isFinite(trajectory.logWeight())) {

      stepsOfHits += steps - before;
      sums.credit(trajectory.logWeight());
    } else {
      sums.discard();
    }
  }

  @Override
  public void steer(State state, Tilts tilts) {
    double gap = trajectory.importance() - table.goal();
    sums.visit(state, gap);
    table.steer(state, gap, tilts);
    totalRate = 0;

    for (int clock = 0; clock < space.clocks(); clock++) {
      int running = tilts.running(clock);
      if (space.twist(clock) instanceof RateScaling) {
        readings[clock] = tilts.rate(clock);
        totalRate += readings[clock];

      } else {
        copies[clock].resize(running, state.time());
      }
      for (int outcome = 0; running > 0 && outcome < space.outcomes(clock); outcome++) {
        readings[space.firstOutcome(clock) + outcome] = tilts.probability(clock, outcome);
      }
    }
  }

  @Override
  public void waited(Distribution law, double age, double wait, boolean ended) {
    int factor = space.factorOf(law);
    Twist twist = factor < 0 ? null : space.twist(factor);
    if (twist != null) {
      sums.note(space.firstSum(factor) + Twist.FIRINGS, ended ? 1 : 0);
      twist.record(sums, space.firstSum(factor), age, wait, ended);
    }
  }

  @Override
  public void chose(double[] probabilities, int result) {
    int first = space.firstResultOf(probabilities);
    if (first >= 0) {
      System.arraycopy(probabilities, 0, readings, first, probabilities.length);
      recordResult(first, probabilities.length, result);
    }
  }

  private void record(double began) {
    // Where holding times do not matter, their mean serves and adds no noise.
    double wait = space.isEmbedded() ? 1 / totalRate : trajectory.time() - began;
    int fired = trajectory.lastClock();
    for (int clock = 0; clock < space.clocks(); clock++) {
      Twist twist = space.twist(clock);
      if (twist == null) {
        continue;
      }
      int at = space.firstSum(clock);
      if (clock == fired) {
        sums.note(at + Twist.FIRINGS, 1);
      }
      if (twist instanceof LawTwist) {
        recordCopies(twist, clock, began, wait);
      } else if (readings[clock] > 0) {
        twist.record(sums, at, readings[clock], wait, clock == fired);
      }
    }
    if (fired >= 0 && space.outcomes(fired) > 0) {
      recordResult(space.firstOutcome(fired), space.outcomes(fired), trajectory.lastOutcome());
    }
  }

  private void recordCopies(Twist twist, int clock, double began, double wait) {
    CopyStarts running = copies[clock];
    int fired =
        clock == trajectory.lastClock()
            ? running.fired(trajectory.time() - trajectory.age(clock), work.random())
            : -1;
    for (int copy = 0; copy < running.size(); copy++) {
      twist.record(sums, space.firstSum(clock), began - running.start(copy), wait, copy == fired);
    }
    if (fired >= 0) {
      running.remove(fired);
    }
  }

  private void recordResult(int first, int count, int result) {
    sums.note(space.firstSum(first + result) + Twist.FIRINGS, 1);
    for (int factor = first; factor < first + count; factor++) {
      sums.note(space.firstSum(factor) + Twist.EXPOSURE, readings[factor]);
    }
  }

  WeightedSums sums() {
    return sums;
  }

  LogWeights weights() {
    return sums.weights();
  }

  int paths() {
    return (int) weights().paths();
  }

  int hits() {
    return (int) weights().hits();
  }

  long steps() {
    return steps;
  }

  double stepsPerHit() {
    return (double) stepsOfHits / Math.max(hits(), 1);
  }

  /** The distance from the target within which this many paths came, from 1. */
  double reachedBy(int count) {
    return closest[Math.max(count, 1) - 1];
  }
}
