package dev.seldom.internal.windows.tree;

import dev.seldom.internal.compile.Code;
import dev.seldom.internal.kernel.Costs;
import dev.seldom.internal.kernel.ForcibleMachine;
import dev.seldom.internal.kernel.Machine;
import dev.seldom.internal.ways.RareStep;
import dev.seldom.internal.ways.Ways;
import dev.seldom.internal.windows.bins.Features;
import dev.seldom.internal.windows.bins.Locator;
import dev.seldom.internal.windows.bins.Overdue;
import dev.seldom.internal.windows.bins.Position;
import dev.seldom.internal.windows.bins.Projection;
import dev.seldom.model.Model;
import dev.seldom.sim.Fate;
import dev.seldom.spi.Work;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * One plain main run with its tree of retrials, as in RESTART (M. and J. Villén-Altamirano), but
 * with weight windows in place of thresholds. Every few steps a run is looked at. If it is too
 * heavy for its bins, it is split. Each retrial has a ceiling, and ends when its weight would rise
 * above it.
 *
 * <p>The retrials that an unlikely step would start are not left to chance: they come from copies
 * in which the step is forced, in proportion to its likelihood. A run that takes such a step by
 * itself therefore starts none. The estimate is unbiased whatever the windows are.
 */
public final class RetrialTree {
  /** A run is split once it is this many times heavier than its window. */
  private static final double HEAVY = 1.5;

  /**
   * A weight rises only to this share of its window, or retrials would end at the first setback.
   */
  private static final double PROLONGATION = 0.45;

  /** The fewest and the most steps that are forced for each look. */
  private static final double LEAST_FORCING = 0.05;

  private static final double LEAST_FORCING_IN_LEARNING = 0.3;
  private static final double MOST_FORCING = 64;

  /** A window that calls for more retrials than this is far too light, and gets only a few. */
  private static final double MOST_RETRIALS = 400;

  private static final double FEW_RETRIALS = 20;

  /** Told of each score, by those who want to know where the answer comes from. */
  public interface Listener {
    /** A run is about to take the steps that it will be scored for next. */
    default void setsOut(Particle particle) {}

    void scored(Particle particle, double reward, double exposure);
  }

  private final Design design;
  private final RandomGenerator random;
  private final @Nullable Overdue overdue;
  private final Forcing forcing;
  private final Features.Reader features;
  private final Gain gain;
  private final Costs costs;
  private final boolean forces;
  private final boolean namesCauses;
  private final List<Particle> generations = new ArrayList<>();
  private final Particle main;

  private Work work;
  private Locator locator;
  private List<Projection> projections;
  private @Nullable Recorder recorder;
  private @Nullable Listener listener;
  private @Nullable Border border;
  private @Nullable Code height;
  private long longestRetrial = Long.MAX_VALUE;
  private boolean retries = true;

  private double owed;
  private double mostPerStep = Double.POSITIVE_INFINITY;
  private double spentOnStep;
  private double reward;
  private double exposure;
  private double escapes;
  private long mainEvents;
  private long skipped;
  private boolean mainEnded = true;
  private @Nullable Machine arrival;
  private @Nullable Machine straggler;

  /**
   * A tree whose main run has yet to be started.
   *
   * @param names tells the rare steps, for {@link Particle#cause}; null if nobody asks
   */
  public RetrialTree(Design design, List<Projection> projections, @Nullable Ways names, Work work) {
    this.design = design;
    this.work = work;
    random = work.random();
    overdue =
        design.heavySlots().isEmpty()
            ? null
            : new Overdue(SlowSteps.array(design.heavySlots()), design.tails());
    forcing = new Forcing(design, overdue, names, random);
    features = design.features().reader(design.machines().model(), design.tails());
    costs = design.machines().costs();
    gain = new Gain(design);
    forces = design.slowSteps().exist();
    namesCauses = names != null;
    this.projections = projections;
    locator = new Locator(projections, design.periods(), overdue, features, design.machines());
    main = generation(0);
  }

  /** Counts further effort elsewhere. The random numbers stay the same. */
  public void workFor(Work other) {
    work = other;
  }

  public void tell(Listener whom) {
    listener = whom;
  }

  /** Ends the runs that escape over a border. */
  public void confine(Border limit) {
    border = limit;
    height = design.machines().compile(limit.height());
  }

  /** Gives up on retrials that take more events than this, which biases the estimate. */
  public void abandonRetrialsAfter(long events) {
    longestRetrial = events;
  }

  /** Starts fewer and heavier retrials once those of one main step have taken this effort. */
  public void thinAfter(double effort) {
    mostPerStep = effort;
  }

  /** Goes on with other windows. */
  public void use(List<Projection> others) {
    projections = others;
    locator = new Locator(others, design.periods(), overdue, features, design.machines());
    locator.locate(main.run, main.at);
    main.weight = Math.min(1, main.at.window);
  }

  /** Does some work on the tree while recording it, or as much of it as the brief allows. */
  public Recorder record(Recorder.Brief brief, Consumer<Recorder> task) {
    Recorder record = new Recorder(projections, brief, features, random);
    recorder = record;
    long before = mainEvents - skipped;
    try {
      record.place(main);
      task.accept(record);
      record.endLineage();
    } catch (Recorder.Overrun tooMuch) {
      // What was recorded of the moves between bins holds all the same.
      mainEnded |= main.run.fate() != Fate.OPEN;
    } finally {
      recorder = null;
    }
    record.mainSteps = 1 + mainEvents - skipped - before;
    return record;
  }

  Model model() {
    return design.machines().model();
  }

  public Machine main() {
    return main.run;
  }

  /** Whether the main run has been decided, or has escaped. */
  public boolean hasEnded() {
    return mainEnded;
  }

  /** A run that has escaped, or null. */
  public @Nullable Machine arrival() {
    return arrival;
  }

  /** A retrial that was given up on though no time of it was overdue, or null. */
  public @Nullable Machine straggler() {
    return straggler;
  }

  /** The weighted sums since the last call. */
  public Sums take() {
    Sums sums = new Sums(reward, exposure, escapes);
    reward = 0;
    exposure = 0;
    escapes = 0;
    return sums;
  }

  /** Puts the main run back to time 0, and follows the retrials from there. */
  public void restart() {
    spentOnStep = 0;
    main.weight = 1;
    main.cause = null;
    main.abroad = -1;
    if (recorder != null) {
      recorder.endLineage();
      recorder.start(main);
    }
    if (forces && generation(1).run instanceof ForcibleMachine copy) {
      double ratio = forcing.forceStart(copy);
      adopt(main, 1, ratio, ratio);
    }
    main.run.reset();
    mainEvents++;
    mainEnded = !conclude(main, 0, 0, 0);
  }

  /** Puts the main run into a state, or back to time 0, without any retrials. */
  public void startFrom(@Nullable Machine state) {
    if (state == null) {
      main.run.reset();
    } else {
      main.run.copyFrom(state);
    }
    main.abroad = -1;
    main.cause = null;
    mainEnded = false;
  }

  /**
   * Takes the main run on without retrials until it is where runs are not split, or for so long.
   */
  public void skipToUsualState(long most) {
    locator.locate(main.run, main.at);
    for (long left = most; left > 0 && main.at.window < 1 && main.run.fate() == Fate.OPEN; ) {
      resume(main.run);
      left -= Math.max(1, main.run.takeSteps(main.at.spacing));
      locator.locate(main.run, main.at);
    }
  }

  /** Takes the main run on without retrials or score, until it ends at the latest. */
  public void skip(long events) {
    long tracked = border == null ? events / 8 : events;
    for (long left = events - tracked; left > 0 && main.run.fate() == Fate.OPEN; ) {
      resume(main.run);
      left -= Math.max(1, main.run.takeSteps((int) Math.min(left, 4096)));
    }
    mainEnded = main.run.fate() != Fate.OPEN;
    locator.locate(main.run, main.at);
    main.weight = Math.min(1, main.at.window);
    // A weight depends on where the run has been, so the last part follows it.
    Recorder paused = recorder;
    recorder = null;
    retries = false;
    skipped += advance(tracked);
    retries = true;
    recorder = paused;
    if (paused != null) {
      paused.place(main);
    }
  }

  /**
   * Takes the main run on until it ends at the latest, and finishes all its retrials.
   *
   * @return the main run's steps
   */
  public long advance(long events) {
    long before = mainEvents;
    while (!mainEnded && mainEvents - before < events) {
      if (recorder != null && main.weight == 1) {
        recorder.endLineage();
      }
      spentOnStep = 0;
      mainEnded = mainEnded || !step(main, 0);
    }
    return mainEvents - before;
  }

  /**
   * Takes a run to its next look, with all the retrials that start there. False if that ends it.
   */
  private boolean step(Particle particle, int depth) {
    Machine run = particle.run;
    int steps = particle.at.spacing;
    double start = run.time();
    if (recorder != null) {
      recorder.beforeInterval(particle);
    }
    if (listener != null) {
      listener.setsOut(particle);
    }
    run.clearScore();
    int events = 0;
    if (run instanceof ForcibleMachine listed) {
      listed.resume();
      listed.pauseWithin(particle.at.patience);
      if (forces && retries) {
        // One step, drawn in advance, stands for all in the interval.
        int before = steps == 1 ? 0 : random.nextInt(steps);
        events = before == 0 ? 0 : run.takeSteps(before);
        boolean open = !listed.isInterrupted() && run.fate() == Fate.OPEN;
        if (open) {
          force(particle, listed, steps, depth + 1);
        }
        steps = open ? steps - before : 0;
      }
    }
    events += steps == 0 ? 0 : run.takeSteps(steps);
    return conclude(particle, depth, start, events);
  }

  /** Scores a run's last steps, and gives it the weight of its new bins. False if that ends it. */
  private boolean conclude(Particle particle, int depth, double start, int events) {
    Machine run = particle.run;
    boolean unlikely = run instanceof ForcibleMachine listed && listed.wasUnlikely();
    RareStep taken = namesCauses ? forcing.takeStep() : null;
    if (unlikely) {
      gain.beforeUnlikelyEvent((ForcibleMachine) run, start);
    } else {
      gain.ofSteps(run, start);
    }
    gain.escaped = border != null && hasEscaped(particle, events, border);
    boolean ended = gain.escaped || run.fate() != Fate.OPEN;
    double weight = particle.mass();
    particle.steps += Math.max(1, events);
    mainEvents += depth == 0 ? Math.max(1, events) : 0;
    spend(events, particle.at.overhead);
    if (retries) {
      score(particle, weight);
    }
    if (recorder != null) {
      recorder.interval(particle, events, gain);
    }
    if (!ended) {
      locator.locate(run, particle.at);
    }
    if (recorder != null) {
      recorder.move(particle, ended, unlikely ? 0 : weight, 0);
    }
    return !ended && reweigh(particle, depth, unlikely, taken);
  }

  private boolean reweigh(
      Particle particle, int depth, boolean unlikely, @Nullable RareStep taken) {
    Position at = particle.at;
    double weight = particle.weight;
    double runs = runsFor(weight, at.window);
    // A slow phase is as good as certain before its time counts as long, so no split need follow.
    if (namesCauses && at.longOne != null && weight / runs < 1) {
      particle.noteCause(at.longOne.longTime().orElse(null), 1);
    }
    if (runs > 1) {
      particle.weight = weight / runs;
      if (namesCauses) {
        particle.noteCause(taken, weight);
      }
      if (!unlikely && retries) {
        retry(particle, weight, runs, 1, depth + 1);
      }
      return true;
    }
    double least = at.window >= 1 ? 1 : PROLONGATION * at.window;
    if (at.known && least > weight) {
      particle.raiseTo(least);
    }
    return particle.weight <= particle.ceiling;
  }

  /** Into how many a run is split. A whole number adds no noise of its own. */
  private static double runsFor(double weight, double window) {
    return weight < HEAVY * window ? 1 : Math.rint(weight / window);
  }

  /** Forces some of the unlikely steps that a run could take next, evenly spread over them all. */
  private void force(Particle particle, ForcibleMachine run, int standsFor, int depth) {
    double least = recorder == null ? LEAST_FORCING : LEAST_FORCING_IN_LEARNING;
    double wanted = particle.at.forcing * particle.weight * standsFor;
    double rate = Math.min(MOST_FORCING, Math.max(particle.at.known ? least : 1, wanted));
    int count = (int) (rate + random.nextDouble());
    if (count == 0) {
      return;
    }
    IntPairs options = particle.options;
    forcing.list(run, options);
    double offset = random.nextDouble();
    for (int i = 0; i < count && options.size() > 0; i++) {
      int option = (int) ((i + offset) / count * options.size()) % options.size();
      ForcibleMachine copy = (ForcibleMachine) generation(depth).run;
      double single =
          options.size() * forcing.force(run, copy, options.first(option), options.second(option));
      adopt(particle, depth, single * standsFor / rate, single);
    }
    forcing.takeStep();
  }

  /** Scores the copy in which an unlikely step was forced, and follows the retrials from there. */
  private void adopt(Particle parent, int depth, double ratio, double single) {
    spend(1, ratio == 0 ? 0 : parent.at.overhead + costs.copy(parent.run) / costs.event());
    if (ratio == 0) {
      return;
    }
    Particle copy = generation(depth);
    copy.descendFrom(parent);
    copy.noteCause(forcing.takeStep(), parent.weight);
    gain.ofEvent(copy.run);
    score(copy, ratio * parent.mass());
    boolean ended = copy.run.fate() != Fate.OPEN;
    if (recorder != null) {
      recorder.forcedEvent(copy, ratio * parent.mass(), gain, single);
    }
    if (!ended) {
      locator.locate(copy.run, copy.at);
    }
    if (recorder != null) {
      recorder.move(copy, ended, ratio * parent.mass(), single);
    }
    double runs = ended ? 1 : runsFor(parent.weight, copy.at.window);
    copy.weight = parent.weight / runs;
    retry(copy, parent.weight, runs, ratio, depth + 1);
  }

  /**
   * Follows the retrials of a run that has been split. Ranked from 1 on, the one of rank r has the
   * former weight over r as its ceiling, so that at any weight as many remain as it calls for.
   *
   * @param full how many retrials there are to each unit of rank
   */
  private void retry(Particle source, double former, double runs, double full, int depth) {
    double density = full * (runs - 1) > MOST_RETRIALS ? FEW_RETRIALS / (runs - 1) : full;
    if (spentOnStep > mostPerStep) {
      density *= Math.sqrt(mostPerStep / spentOnStep);
    }
    if (density < full && recorder != null) {
      recorder.noteThinning();
    }
    for (double rank = 1 + random.nextDouble() / density; rank < runs; rank += 1 / density) {
      Particle retrial = generation(depth);
      retrial.run.copyFrom(source.run);
      int redraws = 0;
      if (retrial.run instanceof ForcibleMachine listed) {
        redraws = forcing.redraw(listed);
      } else {
        retrial.run.reschedule();
      }
      spend(0, (costs.copy(source.run) + Costs.redraws(redraws)) / costs.event());
      retrial.descendFrom(source);
      retrial.weight = source.weight;
      retrial.multiplicity *= full / density;
      retrial.ceiling = former / rank;
      retrial.steps = 0;
      int mark = recorder == null ? 0 : recorder.ancestry().mark();
      while (step(retrial, depth)) {
        if (retrial.steps > longestRetrial) {
          straggler = straggler == null && retrial.at.overdue == 0 ? copyOf(retrial) : straggler;
          break;
        }
      }
      if (recorder != null) {
        recorder.ancestry().close(mark);
      }
    }
  }

  private boolean hasEscaped(Particle particle, int events, Border limit) {
    double now = particle.run.evaluate(Objects.requireNonNull(height));
    if (now <= limit.home()) {
      particle.abroad = -1;
    } else if (particle.abroad >= 0 || now >= limit.away()) {
      particle.abroad = particle.abroad < 0 ? 0 : particle.abroad + events;
    }
    boolean escaped = particle.abroad >= limit.settling();
    arrival = escaped && arrival == null ? copyOf(particle) : arrival;
    return escaped;
  }

  private void score(Particle particle, double weight) {
    reward += weight * gain.reward;
    exposure += weight * gain.exposure;
    escapes += gain.escaped ? weight : 0;
    if (listener != null) {
      listener.scored(particle, weight * gain.reward, weight * gain.exposure);
    }
  }

  /** The machines count their events themselves. */
  private void spend(int events, double overhead) {
    spentOnStep += events + overhead;
    owed += overhead;
    long whole = (long) owed;
    owed -= (double) whole;
    if (whole > 0) {
      work.charge(whole);
    }
    if (recorder != null) {
      recorder.spend(Math.max(1, events + whole));
    }
  }

  private static void resume(Machine run) {
    if (run instanceof ForcibleMachine listed) {
      listed.resume();
    }
  }

  private Machine copyOf(Particle particle) {
    Machine copy = newMachine();
    copy.copyFrom(particle.run);
    return copy;
  }

  private Particle generation(int depth) {
    while (generations.size() <= depth) {
      generations.add(new Particle(newMachine()));
    }
    return generations.get(depth);
  }

  private Machine newMachine() {
    return design.start(
        forces || overdue != null ? forcing : ForcibleMachine.Draws.UNCHANGED,
        random,
        fired -> work.count(fired));
  }
}
