package dev.seldom.internal.audit.siderun;

import dev.seldom.internal.audit.ways.LawTail;
import dev.seldom.internal.audit.ways.RareDraws;
import dev.seldom.internal.audit.ways.RareStep;
import dev.seldom.internal.audit.ways.Ways;
import dev.seldom.internal.kernel.ForcibleMachine;
import dev.seldom.model.Distribution;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Parts a run's possible steps into likely and unlikely ones, and forces the unlikely ones in a
 * copy. A step is unlikely if a slow clock fires in it, or if it draws a rare outcome, a rare
 * choice or an unusually long time.
 */
final class Forcing implements ForcibleMachine.Draws {
  /** A clock is slow if it would fire in fewer than this share of the steps. */
  private static final double SLOW = 0.05;

  /** Redrawing the nearest clocks is enough to give a copy a future of its own. */
  private static final int MOST_REDRAWN = 24;

  private final Ways ways;
  private final RareDraws draws;
  private final RandomGenerator random;
  private final int behaviorSlot;

  /** The slots that bear on the target, the nearest first. */
  private final int[] slots;

  private final boolean[] bears;
  private final boolean[] rare;

  /** The slots and positions of the slow times, in pairs. */
  private int[] slow = new int[16];

  /** Whether any draw so far could have had a rare result. */
  private boolean hasRareDraws;

  // The step under way.
  private boolean wantsRareDraw;
  private boolean drewRarely;
  private boolean slowClock;
  private int chancesPassed;
  private double ratio;
  private @Nullable RareStep taken;

  Forcing(Ways ways, List<Integer> clocks, RandomGenerator random) {
    this.ways = ways;
    this.random = random;
    draws = new RareDraws(ways.model());
    behaviorSlot = ways.model().clocks().size();
    slots =
        IntStream.concat(IntStream.of(behaviorSlot), clocks.stream().mapToInt(c -> c)).toArray();
    bears = new boolean[behaviorSlot + 1];
    rare = new boolean[behaviorSlot];
    for (int slot : slots) {
      bears[slot] = true;
      if (slot < behaviorSlot) {
        rare[slot] = ways.isRare(slot);
      }
    }
  }

  /** The rarest of the rare steps within the last step, or null. */
  @Nullable RareStep taken() {
    return taken;
  }

  /** Takes a step as the model would, and says whether it was an unlikely one. */
  boolean step(ForcibleMachine run, double pace) {
    int slot = run.nextSlot();
    begin(false);
    slowClock = slot >= 0 && isSlow(run, slot, 0, pace);
    if (slowClock && slot == behaviorSlot) {
      noteEvent(run, 0);
    }
    run.step();
    return slowClock || drewRarely;
  }

  /** Starts a run as the model would, and says whether that was unlikely. */
  boolean reset(ForcibleMachine run) {
    begin(false);
    run.reset();
    return drewRarely;
  }

  /**
   * Gives the copy an unlikely start.
   *
   * @return the likelihood ratio, whose mean is the chance of such a start; 0 if there was none
   */
  double forceReset(ForcibleMachine copy) {
    if (!hasRareDraws) {
      return 0;
    }
    begin(true);
    copy.reset();
    return drewRarely ? ratio : 0;
  }

  /**
   * Makes the copy the run after an unlikely step in place of its next one. A slow clock is made to
   * fire at a moment within the run's wait, and is weighted by its hazard there.
   *
   * @return the likelihood ratio, whose mean is the chance of such a step; 0 if there was none
   */
  double force(ForcibleMachine run, ForcibleMachine copy, double pace) {
    int next = run.nextSlot();
    int clocks = listSlow(run, pace);
    int options = clocks + (hasRareDraws && next >= 0 && !isSlow(run, next, 0, pace) ? 1 : 0);
    if (options == 0) {
      return 0;
    }
    int option = random.nextInt(options);
    boolean early = option < clocks;
    boolean either = early && hasRareDraws;
    begin(!early || (either && random.nextBoolean()));
    boolean wanted = wantsRareDraw;
    ratio = options * (either ? 2 : 1);
    copy.copyFrom(run);
    copy.clearScore();
    if (early) {
      slowClock = true;
      hasten(copy, slow[2 * option], slow[2 * option + 1], run.nextWait());
    }
    if (ratio > 0) {
      copy.step();
    }
    return drewRarely == wanted ? ratio : 0;
  }

  /**
   * Gives a copy a future of its own. Slow clocks act through their hazards, and need no redraw.
   */
  void redraw(ForcibleMachine run, double pace) {
    int redrawn = 0;
    for (int i = 0; i < slots.length && redrawn < MOST_REDRAWN; i++) {
      int slot = slots[i];
      if (run.pending(slot) > 0 && (slot == behaviorSlot || !isSlow(run, slot, 0, pace))) {
        run.redrawBelow(slot, draws::longFrom);
        redrawn++;
      }
    }
  }

  /** The longest rest of an unusually long time, over the time from which it is unusual; or 0. */
  double longestRest(ForcibleMachine run) {
    double longest = 0;
    for (int slot : slots) {
      for (int position = run.pending(slot) - 1; position >= 0; position--) {
        Distribution law = run.law(slot, position);
        if (law != null && isLong(run, slot, position, law)) {
          longest = Math.max(longest, run.rest(slot, position) / draws.longFrom(law));
        }
      }
    }
    return longest;
  }

  /** Whether some law has given or could have given an unusually long time. */
  boolean hasRareDraws() {
    return hasRareDraws;
  }

  private void begin(boolean wantsRare) {
    wantsRareDraw = wantsRare;
    drewRarely = false;
    slowClock = false;
    chancesPassed = 0;
    ratio = 1;
    taken = null;
  }

  private int listSlow(ForcibleMachine run, double pace) {
    int count = 0;
    for (int slot : slots) {
      for (int position = run.pending(slot) - 1; position >= 0; position--) {
        if (isSlow(run, slot, position, pace)) {
          slow = 2 * count < slow.length ? slow : Arrays.copyOf(slow, 4 * count);
          slow[2 * count] = slot;
          slow[2 * count++ + 1] = position;
        }
      }
    }
    return count;
  }

  private boolean isSlow(ForcibleMachine run, int slot, int position, double pace) {
    if (!bears[slot]) {
      return false;
    }
    Distribution law = run.law(slot, position);
    LawTail tail = law != null && law.hasDensity() ? draws.tail(law) : null;
    if (law == null ? slot == behaviorSlot : tail == null || isLong(run, slot, position, law)) {
      return false;
    }
    double rate = run.speed(slot, position) / (tail == null ? 1 : tail.mean());
    if (slot == behaviorSlot) {
      return rate > 0 && rate < ways.plain().rareEventRate();
    }
    return rare[slot]
        || rate * run.pending(slot) < SLOW * Math.min(1 / pace, ways.plain().fastest());
  }

  private boolean isLong(ForcibleMachine run, int slot, int position, Distribution law) {
    double from = draws.longFrom(law);
    return from < Double.POSITIVE_INFINITY
        && run.age(slot, position) + run.rest(slot, position) >= from;
  }

  private void hasten(ForcibleMachine copy, int slot, int position, double wait) {
    double moment = wait * random.nextDouble();
    double speed = copy.speed(slot, position);
    Distribution law = copy.law(slot, position);
    ratio *= wait * speed;
    if (law != null) {
      // The time is known not to be an unusually long one.
      double age = copy.age(slot, position) + moment * speed;
      double logSurvival = law.logSurvival(age);
      double from = draws.longFrom(law);
      double usual = Double.isFinite(from) ? -Math.expm1(law.logSurvival(from) - logSurvival) : 1;
      ratio *= Math.exp(law.logDensity(age) - logSurvival) / usual;
    }
    if (slot == behaviorSlot) {
      noteEvent(copy, position);
    }
    ratio = Double.isFinite(ratio) ? ratio : 0;
    copy.endAfter(slot, position, moment);
  }

  private void noteEvent(ForcibleMachine run, int position) {
    Distribution law = run.law(behaviorSlot, position);
    if (law != null) {
      note(ways.plain().event(law, run.speed(behaviorSlot, position) / law.mean()));
    }
  }

  private void note(@Nullable RareStep step) {
    if (step != null && (taken == null || step.frequency() < taken.frequency())) {
      taken = step;
    }
  }

  /**
   * Whether to force the draw at hand. A step may hold any number of draws, so each gets a falling
   * share of what the earlier ones left.
   */
  private boolean forcesThisDraw() {
    hasRareDraws = true;
    if (!wantsRareDraw || drewRarely) {
      return false;
    }
    double share = 2.0 / (3 + chancesPassed++);
    boolean forced = random.nextDouble() < share;
    ratio /= forced ? share : 1 - share;
    return forced;
  }

  /** A copy stands for the steps whose first rare draw is the forced one. */
  private void drawnByChance() {
    ratio = drewRarely ? ratio : 0;
    drewRarely = true;
  }

  private int pick(double[] probabilities, int drawn) {
    int[] unlikely = RareDraws.among(probabilities);
    if (unlikely.length > 0 && forcesThisDraw()) {
      int forced = unlikely[random.nextInt(unlikely.length)];
      ratio *= probabilities[forced] * unlikely.length;
      drewRarely = true;
      return forced;
    }
    if (probabilities[drawn] < RareDraws.threshold(probabilities)) {
      drawnByChance();
    }
    return drawn;
  }

  @Override
  public int outcome(ForcibleMachine run, int clock, int drawn) {
    boolean choice = bears[clock] && ways.model().clocks().get(clock).outcomes().size() > 1;
    int outcome = choice ? pick(draws.outcomes(run, clock), drawn) : drawn;
    if (slowClock || drewRarely) {
      note(ways.step(clock, outcome));
    }
    return outcome;
  }

  @Override
  public int choice(double[] probabilities, int drawn) {
    int choice = pick(probabilities, drawn);
    if (probabilities[choice] < RareDraws.threshold(probabilities)) {
      note(RareDraws.choice(probabilities, choice));
    }
    return choice;
  }

  @Override
  public double time(Distribution law, double drawn) {
    LawTail tail = draws.tail(law);
    if (tail == null || tail.strata().isEmpty()) {
      return drawn;
    }
    double time = drawn;
    if (forcesThisDraw()) {
      LawTail.Stratum stratum = tail.strata().get(random.nextInt(tail.strata().size()));
      time = stratum.from() + law.sampleRemaining(stratum.from(), random);
      ratio *= time < stratum.to() ? stratum.survival() * tail.strata().size() : 0;
      drewRarely = true;
    } else if (time >= tail.start()) {
      drawnByChance();
    }
    if (time >= tail.start() && Double.isFinite(time)) {
      note(tail.stratumOf(time).step());
    }
    return time;
  }
}
