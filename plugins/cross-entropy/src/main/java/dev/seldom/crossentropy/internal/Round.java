package dev.seldom.crossentropy.internal;

import dev.seldom.importancesampling.Episodes;
import dev.seldom.model.State;
import dev.seldom.sim.Fate;
import dev.seldom.sim.Simulator;
import dev.seldom.sim.Tilts;
import dev.seldom.sim.Trajectory;
import dev.seldom.spi.Work;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** One iteration's sample: paths under a table as far as its goal, and what they tell. */
final class Round {
  /** A path that has made this many notes is given up, which bounds memory. */
  private static final int MOST_NOTES = 2_000_000;

  private final Episodes episodes;
  private final TiltTable table;
  private final Controls controls;
  private final Work work;
  private final Trajectory trajectory;
  private final Tally tally;
  private final Copies[] copies;

  /** Before the step: each exponential clock's rate, and each outcome's probability. */
  private final double[] readings;

  private final DoubleStream.Builder approaches = DoubleStream.builder();
  private double[] closest = {};
  private double totalRate;
  private int paths;
  private int hits;
  private long steps;
  private long stepsOfHits;

  private Round(Episodes episodes, Simulator simulator, TiltTable table, Work work) {
    this.episodes = episodes;
    this.table = table;
    this.work = work;
    controls = table.controls();
    tally = new Tally(controls, table.groupings());
    copies = Stream.generate(Copies::new).limit(controls.clocks()).toArray(Copies[]::new);
    readings = new double[controls.factors()];
    trajectory = work.start(simulator.withMeasure(this::steer));
  }

  /**
   * Samples this many paths, or fewer if they use up the steps.
   *
   * @param simulator its importance function is the distance from the target
   */
  static Round sample(
      Episodes episodes,
      Simulator simulator,
      TiltTable table,
      int paths,
      long mostSteps,
      Work work) {
    Round round = new Round(episodes, simulator, table, work);
    do {
      round.samplePath();
    } while (round.paths < paths && round.steps < mostSteps);
    round.closest = round.approaches.build().sorted().toArray();
    return round;
  }

  private void samplePath() {
    trajectory.reset();
    for (Copies running : copies) {
      running.clear();
    }
    long before = steps;
    double nearest = trajectory.importance();
    boolean open = true;
    while (open && nearest > table.goal() && tally.notes() < MOST_NOTES) {
      double began = trajectory.time();
      open = trajectory.step() && !episodes.endsCycle(trajectory);
      steps++;
      if (open || trajectory.fate() == Fate.HIT) {
        record(began);
        nearest = trajectory.importance() < nearest ? trajectory.importance() : nearest;
      }
    }
    paths++;
    work.charge((steps - before) * controls.effortPerStep());
    work.count(0);
    approaches.add(nearest);
    if (nearest <= table.goal() && Double.isFinite(trajectory.logWeight())) {
      hits++;
      stepsOfHits += steps - before;
      tally.credit(trajectory.logWeight());
    } else {
      tally.discard();
    }
  }

  private void steer(State state, Tilts tilts) {
    double gap = trajectory.importance() - table.goal();
    tally.visit(state, gap);
    table.steer(state, gap, tilts);
    totalRate = 0;

    for (int clock = 0; clock < controls.clocks(); clock++) {
      int running = tilts.running(clock);
      if (controls.twist(clock) instanceof RateScaling) {
        readings[clock] = tilts.rate(clock);
        totalRate += readings[clock];

      } else {
        copies[clock].resize(running, state.time());
      }
      for (int outcome = 0; running > 0 && outcome < controls.outcomes(clock); outcome++) {
        readings[controls.firstOutcome(clock) + outcome] = tilts.probability(clock, outcome);
      }
    }
  }

  private void record(double began) {
    // Where holding times do not matter, their mean serves and adds no noise.
    double wait = controls.isEmbedded() ? 1 / totalRate : trajectory.time() - began;
    int fired = trajectory.lastClock();
    for (int clock = 0; clock < controls.clocks(); clock++) {
      Twist twist = controls.twist(clock);
      if (twist == null) {
        continue;
      }
      int at = controls.firstSum(clock);
      if (clock == fired) {
        tally.note(at + Twist.FIRINGS, 1);
      }
      if (twist instanceof LawTwist) {
        recordCopies(twist, clock, began, wait);
      } else if (readings[clock] > 0) {
        twist.record(tally, at, readings[clock], wait, clock == fired);
      }
    }
    if (fired >= 0 && controls.outcomes(fired) > 0) {
      recordOutcome(controls.firstOutcome(fired), controls.outcomes(fired));
    }
  }

  private void recordCopies(Twist twist, int clock, double began, double wait) {
    Copies running = copies[clock];
    int fired =
        clock == trajectory.lastClock()
            ? running.fired(trajectory.time() - trajectory.age(clock), work.random())
            : -1;
    for (int copy = 0; copy < running.size(); copy++) {
      twist.record(
          tally, controls.firstSum(clock), began - running.start(copy), wait, copy == fired);
    }
    if (fired >= 0) {
      running.remove(fired);
    }
  }

  private void recordOutcome(int first, int count) {
    tally.note(controls.firstSum(first + trajectory.lastOutcome()) + Twist.FIRINGS, 1);
    for (int factor = first; factor < first + count; factor++) {
      tally.note(controls.firstSum(factor) + Twist.EXPOSURE, readings[factor]);
    }
  }

  Tally tally() {
    return tally;
  }

  int paths() {
    return paths;
  }

  int hits() {
    return hits;
  }

  long steps() {
    return steps;
  }

  double stepsPerHit() {
    return (double) stepsOfHits / Math.max(hits, 1);
  }

  /** The distance from the target within which this many paths came, from 1. */
  double reachedBy(int count) {
    return closest[Math.max(count, 1) - 1];
  }

  double logEstimate() {
    return tally.logTotal() - Math.log(paths);
  }

  /** The estimate's standard error over the estimate; infinite without a hit. */
  double relativeError() {
    return Math.sqrt(Math.max(1 / tally.effectivePaths() - 1.0 / paths, 0));
  }
}
