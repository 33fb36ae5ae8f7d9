package dev.seldom.internal.ways;

import dev.seldom.internal.kernel.ForcibleMachine;
import dev.seldom.internal.kernel.Machines;
import dev.seldom.model.Distribution;
import dev.seldom.model.Model;
import dev.seldom.model.Variable;
import dev.seldom.sim.Fate;
import dev.seldom.spi.Work;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;

/** A plain run that counts how often each step is taken, and notes the variables' usual values. */
public final class PlainRun implements ForcibleMachine.Draws {
  private static final int SAMPLES = 512;
  private static final long FIRST_WINDOW = 1 << 14;
  private static final long SHORTEST_WINDOW = 1 << 16;
  private static final long LONGEST_WINDOW = 1 << 21;
  private static final int STEPS_PER_CLOCK = 200;

  /** Starting this many clocks takes about as long as a step. */
  private static final double CLOCKS_STARTED_PER_STEP = 2;

  /** After each sample this many single steps show how often the variables change. */
  private static final int WATCHED_STEPS = 8;

  /** A behavior's event is rare if the behavior has this many others in its mean time. */
  static final double RARE_EVENT = 1000;

  private final LawTails.View known;
  private final ForcibleMachine run;
  private final long[][] firings;
  private final boolean[] fired;
  private final double[] highestRate;
  private final int[][] samples;
  private final int[] changes;
  private final Set<LawTail> tails = new LinkedHashSet<>();
  private final Set<LawTail> behaviorTails = new LinkedHashSet<>();
  private final Set<RareStep> inBehavior = new LinkedHashSet<>();
  private final UsualValues[] usual;
  private long steps;
  private long runs;
  private long behaviorEvents;
  private double elapsed;
  private boolean hit;
  private boolean rareChoices;
  private boolean rareEvents;

  /**
   * Runs in windows that double, until one shows no clock that the earlier ones did not. They begin
   * at the time given.
   */
  PlainRun(Machines machines, LawTails laws, double from, Work work) {
    Model model = machines.model();
    int clocks = model.clocks().size();
    known = laws.view();
    firings =
        model.clocks().stream().map(c -> new long[c.outcomes().size()]).toArray(long[][]::new);
    fired = new boolean[clocks];
    highestRate = new double[clocks];
    samples = new int[model.variables().size()][SAMPLES];
    changes = new int[samples.length];
    run = machines.startForcible(this, work);
    while (run.time() < from) {
      step();
    }
    watch(FIRST_WINDOW);
    long window = Math.max(SHORTEST_WINDOW, (long) STEPS_PER_CLOCK * clocks);
    // Where runs are short and clocks many, the time goes into starting them.
    double stepCost = 1 + clocks / (CLOCKS_STARTED_PER_STEP * stepsPerRun());
    long longest = Math.max(FIRST_WINDOW, (long) (LONGEST_WINDOW / Math.floor(stepCost)));
    while (watch(Math.min(window, longest)) && window < longest) {
      window *= 2;
    }
    usual = new UsualValues[samples.length];
    Arrays.setAll(
        usual, v -> UsualValues.of(samples[v], (double) changes[v] / (SAMPLES * WATCHED_STEPS)));
  }

  public boolean hasScored() {
    return hit || run.reward() != 0;
  }

  /** The steps of the last window. */
  public long steps() {
    return steps;
  }

  /** The mean time between steps. */
  public double pace() {
    return elapsed / (double) steps;
  }

  /** Whether the behavior was seen to have a choice with a rare result. */
  public boolean hasRareChoices() {
    return rareChoices;
  }

  /** Whether it was seen to have an event below the {@link #rareEventRate}. */
  public boolean hasRareEvents() {
    return rareEvents;
  }

  /** The mean number of steps in a run until it is decided; infinite if none was. */
  public double stepsPerRun() {
    return (double) steps / (double) runs;
  }

  /** The behavior's events in a unit of time. */
  public double behaviorRate() {
    return behaviorEvents == 0 ? 0 : (double) behaviorEvents / elapsed;
  }

  /** The laws that the behavior was seen to schedule events by. */
  public Set<LawTail> behaviorTails() {
    return behaviorTails;
  }

  /** The rate below which an event of the behavior is rare. */
  public double rareEventRate() {
    return behaviorRate() / RARE_EVENT;
  }

  public UsualValues usual(Variable variable) {
    return usual[variable.index()];
  }

  /** Goes on for this many events, which add to the counts of firings and to nothing else. */
  void countOn(long events) {
    for (long left = events; left > 0; ) {
      left -= Math.max(1, run.advance(left));
      if (run.fate() != Fate.OPEN) {
        run.reset();
      }
    }
  }

  /** The highest rate at which a clock was seen to run; 0 if it never was. */
  public double highestRate(int clock) {
    return highestRate[clock];
  }

  /** Whether a clock has fired, at most once in the last window, and no longer runs. */
  boolean hasStopped(int clock) {
    return fired[clock] && Arrays.stream(firings[clock]).sum() <= 1 && run.pending(clock) == 0;
  }

  long firings(int clock, int outcome) {
    return firings[clock][outcome];
  }

  /** The count of the most frequent step. The end of a run is one, and so is a behavior's event. */
  long busiest() {
    long most = Arrays.stream(firings).flatMapToLong(Arrays::stream).max().orElse(0);
    return Math.max(most, Math.max(runs, behaviorEvents / 2));
  }

  /** The laws that were drawn from. */
  public Set<LawTail> tails() {
    return tails;
  }

  /** The rare choices and events that the behavior was seen to have. */
  Set<RareStep> inBehavior() {
    return inBehavior;
  }

  /** The run where it ended. */
  ForcibleMachine end() {
    return run;
  }

  /** A behavior's event with this law and speed, as a step. */
  public RareStep event(Distribution law, double rate) {
    double rough = Math.pow(10, Math.rint(Math.log10(rate * pace())));
    return new RareStep("a seldom due event with a time from " + law, rough);
  }

  /** Counts anew over this many steps, and says whether the clocks are still starting up. */
  private boolean watch(long length) {
    Arrays.stream(firings).forEach(counts -> Arrays.fill(counts, 0));
    Arrays.fill(changes, 0);
    steps = 0;
    runs = 0;
    behaviorEvents = 0;
    elapsed = 0;
    for (int sample = 0; sample < SAMPLES; sample++) {
      // Uneven gaps keep the samples out of step with a periodic model.
      for (long left = length / SAMPLES - WATCHED_STEPS + sample % 5 - 2; left > 0; left--) {
        step();
      }
      sample(sample);
    }
    int newcomers = 0;
    for (int clock = 0; clock < fired.length; clock++) {
      long count = Arrays.stream(firings[clock]).sum();
      newcomers += !fired[clock] && count >= STEPS_PER_CLOCK / 10 ? 1 : 0;
      fired[clock] |= count > 0;
    }
    return newcomers > 0;
  }

  private void sample(int number) {
    for (int v = 0; v < samples.length; v++) {
      samples[v][number] = run.get(v);
    }
    for (int watched = 0; watched < WATCHED_STEPS; watched++) {
      step();
      for (int v = 0; v < samples.length; v++) {
        changes[v] += run.get(v) == samples[v][number] ? 0 : 1;
        samples[v][number] = run.get(v);
      }
    }
    for (int clock = 0; clock < fired.length; clock++) {
      for (int position = run.pending(clock) - 1; position >= 0; position--) {
        highestRate[clock] =
            Math.max(highestRate[clock], rateOf(clock, position) * run.pending(clock));
      }
    }
    noteBehaviorEvents();
  }

  /** Events with one law and pace count together, as the copies of a clock do. */
  private void noteBehaviorEvents() {
    int slot = fired.length;
    Map<Pace, Integer> counts = new LinkedHashMap<>();
    for (int position = run.pending(slot) - 1; position >= 0; position--) {
      Distribution law = run.law(slot, position);
      LawTail tail = law == null ? null : known.of(law);
      if (tail != null) {
        behaviorTails.add(tail);
      }
      double rate = rateOf(slot, position);
      if (law != null && steps > SHORTEST_WINDOW / 2 && rate > 0 && rate < rareEventRate()) {
        counts.merge(new Pace(law, rate), 1, Integer::sum);
      }
    }
    counts.forEach(
        (kind, count) -> {
          if (kind.rate() * count < rareEventRate()) {
            inBehavior.add(event(kind.law(), kind.rate()));
            rareEvents = true;
          }
        });
  }

  private record Pace(Distribution law, double rate) {}

  private double rateOf(int slot, int position) {
    Distribution law = run.law(slot, position);
    LawTail tail = law == null ? null : known.of(law);
    return run.speed(slot, position) / (tail == null ? 1 : tail.mean());
  }

  private void step() {
    if (run.fate() != Fate.OPEN) {
      runs++;
      hit |= run.fate() == Fate.HIT || run.reward() != 0;
      run.reset();
    }
    int slot = run.nextSlot();
    double wait = run.nextWait();
    elapsed += Double.isFinite(wait) ? wait : 0;
    behaviorEvents += slot == fired.length ? 1 : 0;
    steps++;
    run.step();
  }

  @Override
  public int outcome(ForcibleMachine machine, int clock, int drawn) {
    firings[clock][drawn]++;
    return drawn;
  }

  @Override
  public double time(ForcibleMachine machine, Distribution law, double drawn) {
    LawTail tail = known.of(law);
    if (tail != null) {
      tails.add(tail);
    }
    return drawn;
  }

  @Override
  public int choice(ForcibleMachine machine, double[] probabilities, int drawn) {
    for (int rare : RareChoices.among(probabilities)) {
      inBehavior.add(RareChoices.step(probabilities[rare]));
      rareChoices = true;
    }
    return drawn;
  }
}
