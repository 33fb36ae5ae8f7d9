package dev.seldom.internal.audit.siderun;

import dev.seldom.internal.audit.siderun.WeightWindows.Bin;
import dev.seldom.internal.audit.ways.RareStep;
import dev.seldom.internal.audit.ways.Ways;
import dev.seldom.internal.kernel.ForcibleMachine;
import dev.seldom.model.Question;
import dev.seldom.sim.Fate;
import dev.seldom.spi.Work;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * One plain main run with its tree of retrials, as in RESTART (M. and J. Villén-Altamirano), but
 * over bins with weight windows. A run that enters a bin with a lower weight is made up to that
 * weight by retrials. Each has a ceiling, and ends when its weight would rise above it.
 *
 * <p>The retrials that an unlikely step would start are not left to chance: they come from copies
 * in which the step is forced, in proportion to its likelihood. A run that takes such a step by
 * itself therefore starts none. The estimate is unbiased whatever the windows are.
 */
final class SideRun {
  private static final int STEPS_PER_BATCH = 4000;

  /**
   * A weight rises only to this share of its window, or retrials would end at the first setback.
   */
  private static final double PROLONGATION = 0.3;

  /** A retrial that takes more steps has come into a state of affairs that lasts too long. */
  private static final long LONGEST_RETRIAL = 3_000_000;

  /** The effort of a step and of a copy, in plain events. */
  private static final int EFFORT = 6;

  /** A run, with what it takes to weigh it. Each generation of retrials reuses one. */
  private static final class Particle {
    final ForcibleMachine run;
    Bin bin;
    double weight = 1;
    double ceiling = Double.POSITIVE_INFINITY;

    /** The rarest step that it owes its weight to, and its weight before that. */
    @Nullable RareStep cause;

    double weightBeforeCause;

    /** Whether an unusually long time may be pending. */
    boolean waitsLong;

    Particle(ForcibleMachine run, Bin bin) {
      this.run = run;
      this.bin = bin;
    }

    void noteCause(@Nullable RareStep step, double weightBefore) {
      if (step != null && (cause == null || step.frequency() < cause.frequency())) {
        cause = step;
        weightBeforeCause = weightBefore;
      }
    }
  }

  private final Way way;
  private final Ways ways;
  private final Forcing forcing;
  private final Binning binning;
  private final WeightWindows windows;
  private final RandomGenerator random;
  private final List<Particle> generations = new ArrayList<>();
  private final Particle main;
  private final Bin origin;
  private final boolean endless;
  private final boolean rewardsTime;
  private final boolean exposesTime;

  // The bins that the runs under way have entered, each with the score until then.
  private Bin[] trail = new Bin[64];
  private double[] scoreAtEntry = new double[64];
  private int trailLength;

  private Work work;
  private SideBatch batch = new SideBatch();
  private long steps;
  private long mostSteps;

  SideRun(Way way, double lightest, Work first) {
    this.way = way;
    ways = way.ways();
    work = first;
    random = first.random();
    Question question = ways.question();
    endless = question instanceof Question.LongRun || question instanceof Question.MeanTimeTo;
    rewardsTime = question instanceof Question.LongRun run && run.integrates();
    exposesTime = question instanceof Question.LongRun run ? run.perTime() : endless;
    forcing = new Forcing(ways, way.cone().clocks(), random);
    binning = new Binning(ways, way.progress(), way.cone().variables());
    windows = new WeightWindows(lightest);
    origin = windows.add(Long.MIN_VALUE, true);
    main = new Particle(way.machines().start(forcing, random, fired -> work.count(fired)), origin);
    generations.add(main);
    binning.calibrate(main.run, (int) (ways.plain().steps() >> 14));
    main.bin = binOf(main);
  }

  /** The steps and copies so far. */
  long steps() {
    return steps;
  }

  /**
   * Samples batches for about this many steps.
   *
   * @param limit the steps after which to give up on a batch
   */
  List<SideBatch> sample(long count, long limit, Work account) {
    work = account;
    mostSteps = steps + limit;
    List<SideBatch> batches = new ArrayList<>();
    for (long end = steps + count; steps < end; ) {
      batch = new SideBatch();
      for (long full = steps + STEPS_PER_BATCH; steps < full; ) {
        advanceMain();
      }
      batches.add(batch);
    }
    return batches;
  }

  /** One step of an endless run, or else one whole run. */
  private void advanceMain() {
    if (!endless || main.run.fate() != Fate.OPEN) {
      restart();
    }
    while (main.run.fate() == Fate.OPEN) {
      boolean usual = main.bin.usual;
      step(main, 0);
      windows.noteMainStep(usual && !main.bin.usual);
      if (main.bin.usual) {
        credit(0);
      }
      if (endless) {
        return;
      }
    }
  }

  private void restart() {
    credit(0);
    main.bin = origin;
    main.weight = 1;
    main.cause = null;
    main.waitsLong = false;
    count();
    windows.noteMainStep(true);
    batch.add(0, endless ? 0 : 1, null);
    Particle copy = generation(1);
    adopt(main, copy, forcing.forceReset(copy.run), 1);
    arrive(main, forcing.reset(main.run), 0);
  }

  /** Takes a run one step on, with all the retrials that start there. False if that ends it. */
  private boolean step(Particle particle, int depth) {
    count();
    Bin bin = particle.bin;
    double pace = bin.pace(ways.plain().pace());
    double rate = bin.forcingRate();
    for (int left = (int) (rate + random.nextDouble()); left > 0; left--) {
      Particle copy = generation(depth + 1);
      adopt(particle, copy, forcing.force(particle.run, copy.run, pace) / rate, depth + 1);
    }
    double wait = particle.run.nextWait();
    bin.noteStep(wait);
    particle.run.clearScore();
    boolean unlikely = forcing.step(particle.run, pace);
    if (endless && Double.isInfinite(wait)) {
      throw new Inconclusive("the model can come to a standstill", particle.cause);
    }
    double reward = rewardsTime ? particle.run.reward() : 0;
    score(particle, particle.weight, reward, exposesTime ? wait : 0);
    return arrive(particle, unlikely, depth);
  }

  /** Scores a run's last event and gives it the weight of its new bin. False if that ends it. */
  private boolean arrive(Particle particle, boolean unlikely, int depth) {
    double before = particle.weight;
    if (!unlikely) {
      scoreEvent(particle, before);
    }
    if (particle.run.fate() != Fate.OPEN) {
      return false;
    }
    particle.waitsLong |= unlikely && forcing.hasRareDraws();
    Bin bin = binOf(particle);
    if (bin == particle.bin && !unlikely) {
      return true;
    }
    if (!unlikely) {
      enter(bin, before);
    }
    particle.bin = bin;
    bin.noteEntry();
    double window = windows.weight(bin);
    if (window >= before) {
      return raise(particle, bin.usual ? 1 : PROLONGATION * window);
    }
    particle.weight = window;
    if (unlikely) {
      particle.noteCause(forcing.taken(), before);
    } else {
      retry(particle, before, 1, depth + 1);
    }
    return true;
  }

  private boolean raise(Particle particle, double least) {
    particle.weight = Math.max(particle.weight, least);
    if (particle.weight >= particle.weightBeforeCause) {
      particle.cause = null;
    }
    return particle.weight <= particle.ceiling;
  }

  /** Scores a copy in which an unlikely step was forced, and follows the retrials from there. */
  private void adopt(Particle parent, Particle copy, double ratio, int depth) {
    if (ratio <= 0) {
      return;
    }
    count();
    copy.cause = parent.cause;
    copy.weightBeforeCause = parent.weightBeforeCause;
    copy.noteCause(forcing.taken(), parent.weight);
    parent.bin.noteDemand(windows.inRuns(scoreEvent(copy, ratio * parent.weight)));
    if (copy.run.fate() != Fate.OPEN) {
      return;
    }
    copy.waitsLong = forcing.hasRareDraws();
    copy.bin = parent.bin;
    copy.bin = binOf(copy);
    if (exposesTime) {
      copy.bin.noteSlowness(copy.run.nextWait() / ways.plain().pace());
    }
    int mark = trailLength;
    if (copy.bin != parent.bin) {
      enter(copy.bin, ratio * parent.weight);
    }
    copy.weight = windows.weight(copy.bin);
    if (copy.weight < parent.weight) {
      parent.bin.noteDemand(ratio * (parent.weight / copy.weight - 1));
      retry(copy, parent.weight, ratio, depth + 1);
    }
    credit(mark);
  }

  /**
   * Follows the retrials of a run whose weight has fallen. Ranked from 1 on, the one of rank r has
   * the former weight over r as its ceiling, so that at any weight as many remain as it calls for.
   *
   * @param density how many retrials there are to each unit of rank
   */
  private void retry(Particle source, double former, double density, int depth) {
    double last = former / source.weight;
    for (double rank = 1 + random.nextDouble() / density; rank < last; rank += 1 / density) {
      Particle retrial = generation(depth);
      count();
      retrial.run.copyFrom(source.run);
      forcing.redraw(retrial.run, source.bin.pace(ways.plain().pace()));
      retrial.bin = source.bin;
      retrial.bin.noteEntry();
      retrial.weight = source.weight;
      retrial.ceiling = former / rank;
      retrial.cause = source.cause;
      retrial.weightBeforeCause = source.weightBeforeCause;
      retrial.waitsLong = source.waitsLong;
      int mark = trailLength;
      for (long own = 0; step(retrial, depth); own++) {
        if (own > LONGEST_RETRIAL) {
          throw new Inconclusive(
              "the model can change in a way that lasts too long", retrial.cause);
        }
      }
      credit(mark);
    }
  }

  /** Scores what a run's last event itself brought, and gives that reward. */
  private double scoreEvent(Particle particle, double weight) {
    ForcibleMachine run = particle.run;
    double reward = rewardsTime ? 0 : run.reward();
    if (run.fate() == Fate.HIT && run.evaluate(way.share()) == 0) {
      reward = 0;
    }
    score(particle, weight, reward, endless && !exposesTime ? run.exposure() : 0);
    return weight * reward;
  }

  private void score(Particle particle, double weight, double reward, double exposure) {
    batch.add(weight * reward, weight * exposure, particle.cause);
    windows.noteScore(weight * reward);
  }

  private Bin binOf(Particle particle) {
    double longestRest = particle.waitsLong ? forcing.longestRest(particle.run) : 0;
    particle.waitsLong = longestRest > 0;
    long key = binning.key(particle.run, longestRest);
    Bin bin = key == particle.bin.key ? particle.bin : windows.bins().get(key);
    return bin != null ? bin : windows.add(key, binning.isUsual(particle.run, key));
  }

  private void enter(Bin bin, double weight) {
    windows.enter(bin, weight);
    if (trailLength == trail.length) {
      trail = Arrays.copyOf(trail, 2 * trailLength);
      scoreAtEntry = Arrays.copyOf(scoreAtEntry, 2 * trailLength);
    }
    trail[trailLength] = bin;
    scoreAtEntry[trailLength++] = windows.score();
  }

  /** Credits the bins entered since this mark with all that has been scored since. */
  private void credit(int mark) {
    while (trailLength > mark) {
      trailLength--;
      windows.credit(trail[trailLength], windows.score() - scoreAtEntry[trailLength]);
    }
  }

  private Particle generation(int depth) {
    while (generations.size() <= depth) {
      generations.add(new Particle(main.run.copy(), origin));
    }
    return generations.get(depth);
  }

  private void count() {
    work.charge(EFFORT);
    if (++steps > mostSteps) {
      throw new Inconclusive("a single side run takes too long", null);
    }
  }
}
