package dev.seldom.internal.audit.siderun;

import java.util.HashMap;
import java.util.Map;

/**
 * The weight that runs should have in each bin, learned as they go (after Booth and Hendricks's
 * weight window generator, 1984). A bin gets runs in proportion to the score that has come through
 * it. Every level and every mode there also gets a share regardless, so that a way which has not
 * scored yet is still followed to its end.
 */
final class WeightWindows {
  /** The weights are held for this many steps of the main run. */
  private static final int PERIOD = 1000;

  /** The share of the runs at a level that are spread over its bins regardless of scores. */
  private static final double DEFENSIVE = 0.25;

  /** However seldom the main run leaves the usual states, each level gets this many runs a step. */
  private static final double FEWEST_RUNS = 0.02;

  /** A bin takes this many times its share in one period before its weight gives way. */
  private static final double OVERLOAD = 4;

  /** What is known of the states with one key. */
  static final class Bin {
    final long key;
    final boolean usual;

    /** The modes at its level, and the bins in its mode. */
    private final Counter modes;

    private final Counter siblings;
    private long entries;
    private long allSteps;
    private double flow;
    private double score;
    private long period = -1;
    private double periodFlow;
    private double periodRuns;
    private double weight;

    private double steps;
    private double time;
    private double demand;
    private double slowness = 1;

    private Bin(long key, boolean usual, Counter modes, Counter siblings) {
      this.key = key;
      this.usual = usual;
      this.modes = modes;
      this.siblings = siblings;
    }

    /** The mean wait for a step; {@code otherwise} until there has been one. */
    double pace(double otherwise) {
      return time > 0 ? time / steps : otherwise;
    }

    /** How many unlikely steps to force for each step, so that each gives a run or less. */
    double forcingRate() {
      return Math.max(0.03, Math.min(8, (4 * demand + 10) / (steps + 10)));
    }

    /** A run that is to take steps has come here. */
    void noteEntry() {
      entries++;
    }

    void noteStep(double wait) {
      allSteps++;
      if (++steps > 4096) {
        steps /= 2;
        time /= 2;
        demand /= 2;
      }
      time += Double.isFinite(wait) ? wait : 0;
    }

    /** A step here takes this many times the usual wait, so its runs may be as much lighter. */
    void noteSlowness(double factor) {
      slowness = Double.isFinite(factor) ? Math.max(slowness, factor) : slowness;
    }

    /** A step that was forced here was worth this many runs. */
    void noteDemand(double runs) {
      demand += Math.min(runs, 100);
    }
  }

  private static final class Counter {
    int value;
  }

  private final Map<Long, Bin> bins = new HashMap<>();
  private final Map<Long, Counter> modesByLevel = new HashMap<>();
  private final Map<Long, Counter> binsByCell = new HashMap<>();
  private final double lightest;
  private long mainSteps;
  private long departures;
  private double score;
  private double credits;

  /** Windows that let no weight fall below {@code lightest}. */
  WeightWindows(double lightest) {
    this.lightest = lightest;
  }

  Map<Long, Bin> bins() {
    return bins;
  }

  Bin add(long key, boolean usual) {
    Counter modes = modesByLevel.computeIfAbsent(Binning.levelOf(key), level -> new Counter());
    Counter siblings = binsByCell.computeIfAbsent(Binning.cellOf(key), cell -> new Counter());
    modes.value += siblings.value++ == 0 ? 1 : 0;
    Bin bin = new Bin(key, usual, modes, siblings);
    bins.put(key, bin);
    return bin;
  }

  /** The main run has taken a step, with which it may have left the usual states or started. */
  void noteMainStep(boolean departs) {
    mainSteps++;
    departures += departs ? 1 : 0;
  }

  void noteScore(double amount) {
    score += Math.abs(amount);
  }

  /** The magnitude of all the scores so far. */
  double score() {
    return score;
  }

  /** How many runs' worth a score is, where each level's runs together bring in all of it. */
  double inRuns(double amount) {
    return score == 0 ? 0 : Math.abs(amount) / score * runsPerLevel();
  }

  /** A run of this weight enters a bin. */
  void enter(Bin bin, double weight) {
    renew(bin);
    bin.flow += weight;
    bin.periodFlow += weight;
  }

  /** Runs that entered a bin went on to score this. */
  void credit(Bin bin, double amount) {
    if (!bin.usual) {
      bin.score += amount;
      credits += amount;
    }
  }

  /** The weight for a run in a bin, at most 1. */
  double weight(Bin bin) {
    if (bin.usual) {
      return 1;
    }
    renew(bin);
    double wanted = Math.max(bin.weight, bin.periodFlow / (OVERLOAD * bin.periodRuns + 2));
    return wanted == 0 ? 1 : Math.max(lightest / bin.slowness, Math.min(1, wanted));
  }

  private double runsPerLevel() {
    return Math.max((double) departures, FEWEST_RUNS * (double) mainSteps) + 1;
  }

  private void renew(Bin bin) {
    long period = mainSteps / PERIOD;
    if (bin.period != period) {
      // A bin that runs stay in for long gets fewer, so that it takes no more than its share of
      // steps.
      double stay = bin.allSteps / (bin.entries + 1.0) * runsPerLevel() / (mainSteps + 1.0);
      double even = 1.0 / bin.modes.value / bin.siblings.value / Math.max(1, stay);
      double share =
          credits == 0
              ? even
              : DEFENSIVE * even + bin.score / Math.max(score, credits / modesByLevel.size());
      double runs = share * runsPerLevel();
      bin.period = period;
      bin.weight = bin.flow / runs;
      bin.periodFlow = 0;
      bin.periodRuns = runs / (double) (period + 1);
    }
  }
}
