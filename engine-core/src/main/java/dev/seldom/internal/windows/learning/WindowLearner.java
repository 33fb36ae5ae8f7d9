package dev.seldom.internal.windows.learning;

import dev.seldom.internal.windows.tree.Ancestry;
import java.util.Arrays;
import dev.seldom.internal.windows.tree.Design;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.List;
import dev.seldom.internal.kernel.Machine;
import dev.seldom.internal.windows.tree.MainRun;
import org.jspecify.annotations.Nullable;
import java.util.Optional;
import dev.seldom.spi.Pilot;
import dev.seldom.internal.windows.bins.Projection;
import dev.seldom.internal.windows.tree.Recorder;
import dev.seldom.internal.windows.tree.RetrialTree;
import dev.seldom.internal.windows.bins.Score;
import java.util.stream.Stream;
import dev.seldom.internal.windows.bins.WindowTable;
import dev.seldom.spi.Work;

/**
 * Learns windows in rounds. Each round runs trees with the windows so far, adds their moves to the
 * coarse chains, and solves these for better windows. The first rounds work their way out to the
 * target, and the later ones improve the score.
 */
public final class WindowLearner {
  /** This many trees run side by side, whatever the number of threads. */
  private static final int JOBS = 2;

  private static final long FIRST_EVENTS = 2000;
  private static final int MOST_ROUNDS = 400;

  /** Learning is over once a round has this many independent scores, or half as many if dear. */
  private static final double LINEAGES = 20;

  private static final long DEAR = 6_000_000;
  private static final double FEWEST_TO_FIT = 1.5;
  private static final int MOST_FITS = 8;
  private static final double SAMPLED_STATES = 20_000;

  /** A round has got further if it adds this much to a projection's log rarity. */
  private static final double PROGRESS = 1.2;

  /** An alternative that rounds of this effort get no nearer to is taken to be out of reach. */
  private static final long FRUITLESS = 1_000_000;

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
   * @param arrival a run that has escaped to the other regime
   * @param straggler a retrial that did not end, in which case learning was broken off
   */
  public record Learned(
      List<Projection> projections,
      double growth,
      double effortPerLineage,
      double reward,
      @Nullable Machine arrival,
      @Nullable Machine straggler) {}

  /** What the trees of a round recorded, with the ancestry of one family. */
  private record Round(List<Recorder> records, int family) {
    long effort() {
      return records.stream().mapToLong(Recorder::effort).sum();
    }

    double lineages() {
      double norm = records.stream().mapToDouble(Recorder::lineageNorm).reduce(0, Math::hypot);
      double scored = records.stream().mapToDouble(Recorder::scored).sum();
      return norm == 0 ? 0 : Math.pow(scored / norm, 2);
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
  private double events = FIRST_EVENTS;

  /** The effort and the looks for each step of a main run and unit of the allocation's growth. */
  private double cost = 4;

  private double looks = 1;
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
      if (Boolean.getBoolean("dbg")) System.err.printf("round %d main %.0f effort %d lin %.1f est %.3g growth %.1f cost %.1f looks %.2f depths %s untried %b more %b t=%d%n", count, events, round.effort(), round.lineages(), allocation.reward(), allocation.growth(), cost, looks, Arrays.toString(Arrays.stream(depths).map(Math::rint).toArray()), allocation.hasUntriedMode(), allocation.mayHaveMore(), System.currentTimeMillis() % 100000);
    } while (found(RetrialTree::straggler) == null
        && ++count < MOST_ROUNDS
        && goesOn(round, fewestLineages));
    Allocation last = chains.allocate(policy.withExploring(EXPLORING_AFTERWARDS));
    return new Learned(
        last.projections(),
        cost * last.growth(),
        (double) round.effort() / round.lineages(),
        last.reward(),
        found(RetrialTree::arrival),
        found(RetrialTree::straggler));
  }

  private Round run() {
    List<Projection> projections = allocation.projections();
    double size = events * allocation.growth();
    int family = allocation.leadingFamily();
    Recorder.Brief brief =
        new Recorder.Brief(
            exploiting(family),
            allocation.hasScored() && fits < MOST_FITS ? Math.min(0.3, SAMPLED_STATES / (size * looks)) : 0,
            allocation.rewardPerEscape(),
            (long) (8 * size * cost) + 200_000);
    List<Recorder> records =
        pilot.parallel(
            JOBS,
            (job, work) -> {
              MainRun run = runs[job] != null ? runs[job] : starter.apply(work);
              runs[job] = run;
              run.tree().workFor(work);
              run.tree().use(projections);
              return run.tree().record(brief, () -> run.goOn((long) events));
            });
    Round round = new Round(records, family);
    cost = Math.sqrt(cost * (double) round.effort() / (JOBS * size));
    looks = Math.sqrt(looks * (1 + records.stream().mapToDouble(Recorder::looks).sum()) / (JOBS * size));
    return round;
  }

  /** Decides whether there is a next round, and how large it is. */
  private boolean goesOn(Round round, double fewestLineages) {
    boolean further = getsFurther();
    if (!allocation.hasScored()) {
      return further || grow(round, 2);
    }
    double lineages = round.lineages();
    double wanted = Math.max(fewestLineages, round.effort() > DEAR ? LINEAGES / 2 : LINEAGES);
    if (lineages >= FEWEST_TO_FIT && refit(round)) {
      return lineages >= wanted || grow(round, 1.3);
    }
    if (lineages < wanted) {
      return grow(round, further ? 1.3 : Math.max(1.5, Math.min(3, 1.3 * wanted / lineages)));
    }
    boolean open = allocation.hasUntriedMode() || allocation.mayHaveMore();
    return further || (open && round.effort() < FRUITLESS && grow(round, 2));
  }

  private boolean grow(Round round, double factor) {
    events *= factor;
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
      if (Boolean.getBoolean("dbg")) System.err.println("  fit unit " + better.get().unit() + " " + Arrays.toString(Arrays.stream(better.get().weights(design.features().count())).map(x -> Math.rint(100 * x) / 100).toArray()));
      chains.add(
          new Projection(old.family(), better.get(), old.modes(), false, true, WindowTable.empty()));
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
