package dev.seldom.internal.windows.learning;

import dev.seldom.internal.kernel.Machine;
import dev.seldom.internal.windows.bins.Projection;
import dev.seldom.internal.windows.bins.Score;
import dev.seldom.internal.windows.bins.WindowTable;
import dev.seldom.internal.windows.tree.Ancestry;
import dev.seldom.internal.windows.tree.Design;
import dev.seldom.internal.windows.tree.Lineages;
import dev.seldom.internal.windows.tree.MainRun;
import dev.seldom.internal.windows.tree.Recorder;
import dev.seldom.internal.windows.tree.RetrialTree;
import dev.seldom.spi.Pilot;
import dev.seldom.spi.Work;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Learns windows in rounds. Each round runs trees with the windows so far, adds their moves to the
 * coarse chains, and solves these for better windows. The first rounds work their way out to the
 * target, and the later ones improve the score.
 */
public final class WindowLearner {
  /** This many trees run side by side, whatever the number of threads. */
  private static final int JOBS = 2;

  private static final long FIRST_EFFORT = 6000;

  /**
   * A round grows with its trees up to this factor, and is broken off at this many times its size.
   */
  private static final double LARGEST_GROWTH = 10;

  private static final double OVERRUN = 4;

  private static final int MOST_ROUNDS = 400;

  /** Learning is over once a round has this many independent scores, or half as many if dear. */
  private static final double LINEAGES = 20;

  private static final long DEAR = 6_000_000;
  private static final double FEWEST_TO_FIT = 4.5;
  private static final int MOST_FITS = 6;
  private static final double SAMPLED_STATES = 20_000;

  /** A round has got further if it adds this much to a projection's log rarity. */
  private static final double PROGRESS = 1.2;

  /** Rounds grow to this effort for a mode that is hardly known, and to that for an alternative. */
  private static final long FRUITLESS = 1_000_000;

  /** A last round of this size costs next to nothing, and finds the bins that smaller ones miss. */
  private static final long SMALLEST_LAST_ROUND = 250_000;

  private static final long MOST_FOR_A_RIVAL = 20_000_000;

  /** No round grows beyond this effort. */
  private static final long LARGEST_ROUND = 100_000_000;

  /** What exploring may cost beside the rest, while learning and afterwards. */
  private static final double EXPLORING = 0.4;

  private static final double EXPLORING_AFTERWARDS = 0.12;

  /**
   * What has been learned.
   *
   * @param growth what a whole tree costs for each step of its main run
   * @param effortPerLineage the effort for a relative variance of 1; infinite if nothing scored
   * @param reward a rough estimate, for each unit of exposure
   * @param complete whether each alternative has scored, or is negligible or out of reach
   * @param arrival a run that has escaped to the other regime
   * @param straggler a retrial that did not end, in which case learning was broken off
   */
  public record Learned(
      List<Projection> projections,
      double growth,
      double effortPerLineage,
      double reward,
      boolean complete,
      @Nullable Machine arrival,
      @Nullable Machine straggler) {}

  /**
   * What the trees of a round recorded, with the ancestry of one family.
   *
   * @param aimed whether its windows knew where runs score
   */
  private record Round(List<Recorder> records, int family, boolean aimed, double growth) {
    long effort() {
      return sum(Recorder::effort);
    }

    long sum(ToLongFunction<Recorder> count) {
      return records.stream().mapToLong(count).sum();
    }

    /** How many independent scores it is worth. Where runs can escape, those count too. */
    double lineages(boolean twoRegimes) {
      double ofRewards = Lineages.worth(records.stream().map(Recorder::rewards).toList());
      double ofEscapes = Lineages.worth(records.stream().map(Recorder::escapes).toList());
      return !twoRegimes ? ofRewards : ofRewards == 0 ? ofEscapes : Math.min(ofRewards, ofEscapes);
    }

    List<Ancestry.Node> ancestry() {
      return records.stream().flatMap(record -> record.ancestry().nodes().stream()).toList();
    }
  }

  private final Design design;
  private final Function<Work, MainRun> starter;
  private final Allocation.Policy policy;
  private final Pilot pilot;
  private final @Nullable MainRun[] runs = new MainRun[JOBS];
  private final CoarseChains chains;
  private final double[] depths;
  private Allocation allocation;

  /** Each main run's part of a round's effort. */
  private double effort = FIRST_EFFORT;

  private double looksPerEffort = 0.2;
  private int fits;

  /**
   * A learner that starts from projections without windows.
   *
   * @param starter gives a main run that has yet to go on
   * @param mostGrowth the most that a whole tree may cost over its main run
   * @param slowPhase the chance of the rarest slow phase of a law, or 1
   */
  public WindowLearner(
      Design design,
      List<Projection> projections,
      Function<Work, MainRun> starter,
      double mostGrowth,
      double slowPhase,
      boolean twoRegimes,
      Pilot pilot) {
    this.design = design;
    this.starter = starter;
    this.pilot = pilot;
    policy = new Allocation.Policy(mostGrowth, EXPLORING, slowPhase, twoRegimes);
    chains = new CoarseChains(projections, design.endless());
    allocation = chains.allocate(policy);
    depths = new double[projections.size()];
  }

  /** Learns until a round has at least this many independent scores, or else the usual number. */
  public Learned learn(double fewestLineages) {
    pilot.phase("learning weight windows");
    Round round;
    int count = 0;
    do {
      round = run();
      chains.update(round.records());
      allocation = chains.allocate(policy);
    } while (found(RetrialTree::straggler) == null
        && ++count < MOST_ROUNDS
        && goesOn(round, fewestLineages));
    Allocation last = chains.allocate(policy.withExploring(EXPLORING_AFTERWARDS));
    return new Learned(
        last.projections(),
        (double) round.effort()
            / (double) round.sum(Recorder::mainSteps)
            * last.growth()
            / round.growth(),
        (double) round.effort() / round.lineages(policy.twoRegimes()),
        last.reward(),
        !last.hasScored() || !last.mayHaveMore(),
        found(RetrialTree::arrival),
        found(RetrialTree::straggler));
  }

  private Round run() {
    List<Projection> projections = allocation.projections();
    double budget = effort * Math.min(LARGEST_GROWTH, allocation.growth());
    int family = allocation.leadingFamily();
    Recorder.Brief brief =
        new Recorder.Brief(
            exploiting(family),
            allocation.hasScored() && fits < MOST_FITS
                ? Math.min(0.3, SAMPLED_STATES / (budget * looksPerEffort))
                : 0,
            allocation.rewardPerEscape(),
            (long) (OVERRUN * budget) + 100_000);
    List<Recorder> records =
        pilot.parallel(
            JOBS,
            (job, work) -> {
              MainRun run = runs[job] != null ? runs[job] : starter.apply(work);
              runs[job] = run;
              run.tree().workFor(work);
              run.tree().use(projections);
              return run.tree().record(brief, record -> goOn(run, record, budget));
            });
    Round round = new Round(records, family, allocation.hasScored(), allocation.growth());
    looksPerEffort = (double) round.sum(Recorder::looks) / (double) round.effort();
    return round;
  }

  private static void goOn(MainRun run, Recorder record, double budget) {
    while ((double) record.effort() < budget) {
      run.goOn(1 + (long) (budget / 1000));
    }
  }

  /** Decides whether there is a next round, and how large it is. */
  private boolean goesOn(Round round, double fewestLineages) {
    boolean further = getsFurther();
    if (!allocation.hasScored()) {
      return further || grow(round, 2);
    }
    if (!round.aimed() && round.effort() > DEAR) {
      // The search was long, but windows that know the way need no more than it took.
      effort = (double) round.effort() / JOBS / Math.min(LARGEST_GROWTH, allocation.growth());
      return true;
    }
    double lineages =
        round.aimed()
            ? round.lineages(policy.twoRegimes())
            : Math.min(LINEAGES / 2 - 1, round.lineages(policy.twoRegimes()));
    double wanted = Math.max(fewestLineages, round.effort() > DEAR ? LINEAGES / 2 : LINEAGES);
    if (round.aimed() && lineages >= FEWEST_TO_FIT && refit(round)) {
      return lineages >= wanted || grow(round, 1.3);
    }
    if (lineages < wanted) {
      return grow(round, further ? 1.3 : Math.max(1.5, Math.min(3, 1.3 * wanted / lineages)));
    }
    boolean open =
        allocation.hasUntriedMode() || round.records().stream().anyMatch(Recorder::wasThinned);
    long patience =
        allocation.mayHaveMore() ? MOST_FOR_A_RIVAL : open ? FRUITLESS : SMALLEST_LAST_ROUND;
    return further || (round.effort() < patience && grow(round, 2));
  }

  private boolean grow(Round round, double factor) {
    effort *= factor;
    return round.effort() < LARGEST_ROUND;
  }

  private boolean getsFurther() {
    boolean further = false;
    for (int i = 0; i < depths.length; i++) {
      double depth = allocation.depth(i);
      further |= depth > depths[i] + PROGRESS;
      depths[i] = Math.max(depths[i], depth);
    }
    return further;
  }

  private boolean refit(Round round) {
    Projection old = allocation.projections().get(exploiting(round.family()));
    Optional<Score> better = ScoreFit.improve(old, design, round.ancestry());
    if (better.isPresent()) {
      chains.add(
          new Projection(
              old.family(), better.get(), old.modes(), false, true, WindowTable.empty()));
      allocation = chains.allocate(policy);
      fits++;
    }
    return better.isPresent();
  }

  /** The index of a family's latest exploiting projection. */
  private int exploiting(int family) {
    List<Projection> all = allocation.projections();
    return IntStream.range(0, all.size())
        .filter(i -> all.get(i).exploits() && all.get(i).family() == family)
        .max()
        .orElseThrow();
  }

  private @Nullable Machine found(Function<RetrialTree, @Nullable Machine> kind) {
    return Stream.of(runs)
        .flatMap(run -> Stream.ofNullable(run == null ? null : kind.apply(run.tree())))
        .findFirst()
        .orElse(null);
  }
}
