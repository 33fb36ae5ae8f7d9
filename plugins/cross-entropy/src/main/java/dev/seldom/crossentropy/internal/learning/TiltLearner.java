package dev.seldom.crossentropy.internal.learning;

import dev.seldom.crossentropy.internal.table.Grouping;
import dev.seldom.crossentropy.internal.table.KeyedRows;
import dev.seldom.crossentropy.internal.table.TiltSpace;
import dev.seldom.crossentropy.internal.table.TiltTable;
import dev.seldom.run.Table;
import dev.seldom.sim.Simulator;
import dev.seldom.spi.Work;
import dev.seldom.toolkit.internal.sampling.EpisodicTask;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * Learns tilts by cross-entropy: sample, update, and move the level on, until the target is reached
 * with even weights and two rounds agree.
 */
public final class TiltLearner {
  private static final int FIRST_PATHS = 400;
  private static final int MOST_PATHS = 10_000_000;
  private static final int FEWEST_HITS = 8;

  /** Effective paths with which a level is passed, and with which learning ends. */
  private static final double ENOUGH_TO_PASS = 50;

  private static final double ENOUGH_TO_END = 160;
  private static final double STEPS = 8e6;
  private static final List<String> COLUMNS =
      List.of(
          "iteration",
          "estimate",
          "relative error",
          "distance of level",
          "paths",
          "hits",
          "effective paths",
          "groups");

  private final LearningOptions options;
  private final EpisodicTask episodes;
  private final Simulator simulator;
  private final TiltSpace space;
  private final List<Grouping> groupings;
  private final Work work;
  private final IntConsumer onIteration;
  private final Levels levels;
  private final List<List<Double>> history = new ArrayList<>();

  private KeyedRows rows = new KeyedRows();
  private KeyedRows frozen = new KeyedRows();
  private boolean exploring;
  private int paths;
  private int roundsAtLevel;
  private @Nullable Iteration lastAtTarget;
  private boolean agreed;

  /** Takes a simulator of the episodes whose importance function is the distance to the target. */
  public TiltLearner(
      LearningOptions options,
      EpisodicTask episodes,
      Simulator simulator,
      TiltSpace space,
      Work work,
      IntConsumer onIteration) {
    this.options = options;
    this.episodes = episodes;
    this.simulator = simulator;
    this.space = space;
    this.work = work;
    this.onIteration = onIteration;
    groupings = options.groupings(episodes.model(), Double.isFinite(space.horizon()));
    levels = new Levels(options, work.start(simulator).importance());
    paths = options.paths() > 0 ? options.paths() : FIRST_PATHS;
  }

  public LearnedTilts learn() {
    boolean prescribed = options.iterations() > 0 && options.paths() > 0;
    long stepsLeft = prescribed ? Long.MAX_VALUE : (long) (STEPS * options.effort());
    boolean going = true;
    boolean extended = prescribed;
    while (going) {
      TiltTable table =
          exploring ? table(new KeyedRows(), true) : table(rows, options.startsBalanced());
      Iteration round = Iteration.sample(episodes, simulator, table, paths, stepsLeft, work);
      stepsLeft -= round.steps() + round.paths();
      remember(round);
      going = round.paths() == paths && (levels.fallBack(round) || digest(round));
      // A learning that has got to the target is worth the rounds that it takes to confirm it.
      if (!extended && lastAtTarget != null && lastAtTarget.hits() >= FEWEST_HITS) {
        extended = true;
        stepsLeft += (long) (STEPS * options.effort());
      }
      // A round that would be cut short is not begun.
      going &= (double) round.steps() / round.paths() * paths < stepsLeft;
    }
    return new LearnedTilts(
        new TiltTable(space, groupings, rows, 0, options.scheme() == LearningOptions.Scheme.STATE),
        new Table("Learning history", Table.Shape.ROWS, COLUMNS, history),
        trouble());
  }

  private TiltTable table(KeyedRows known, boolean balanced) {
    return new TiltTable(space, groupings, known, levels.goal(), balanced);
  }

  /** Learns from a round and prepares the next. False if there is to be none. */
  private boolean digest(Iteration round) {
    roundsAtLevel++;
    double effective = round.weights().effectiveSize();
    boolean atTarget = levels.goal() == 0;
    if (atTarget) {
      agreed = lastAtTarget != null && agree(lastAtTarget, round, agreed);
      lastAtTarget = round;
    }
    double enough =
        atTarget ? Math.max(ENOUGH_TO_END * options.effort(), ENOUGH_TO_PASS) : ENOUGH_TO_PASS;
    boolean passed =
        options.iterations() > 0
            ? roundsAtLevel >= options.iterations()
            : effective >= (options.paths() > 0 ? ENOUGH_TO_PASS : enough) && (agreed || !atTarget);
    update(round, passed && atTarget ? 0 : options.averaging());
    if (passed && !atTarget) {
      frozen = options.freezesPatches() ? rows : frozen;
      levels.advance(round);
      roundsAtLevel = 0;
    } else if (options.paths() == 0 && roundsAtLevel > 1) {
      paths =
          (int) Math.min(paths * Math.max(1, Math.min(1.3 * enough / effective, 3)), MOST_PATHS);
    }
    return !(passed && atTarget);
  }

  /** With too few hits to learn from, it tries uniform moves and the learned ones by turns. */
  private void update(Iteration round, int radius) {
    if (round.hits() < (options.iterations() > 0 ? 1 : FEWEST_HITS)) {
      exploring = !exploring;
      return;
    }
    exploring = false;
    rows = new TiltUpdate(options, table(rows, false), round, work).rows(radius);
    rows.putAll(frozen);
  }

  /** Once rounds have agreed, a later one need only bear them out: one large weight is no fault. */
  private static boolean agree(Iteration earlier, Iteration later, boolean agreedBefore) {
    double error = Math.hypot(earlier.weights().relativeError(), later.weights().relativeError());
    double fewer = Math.min(earlier.weights().effectiveSize(), later.weights().effectiveSize());
    return fewer >= ENOUGH_TO_PASS / (agreedBefore ? 4 : 2)
        && Math.abs(earlier.weights().logMean() - later.weights().logMean()) <= 3 * error + 1e-9;
  }

  private Optional<String> trouble() {
    if (lastAtTarget == null || lastAtTarget.hits() == 0) {
      return Optional.of("learning did not reach the target");
    }
    return agreed
        ? Optional.empty()
        : Optional.of("learning did not settle: its last rounds disagree, or rest on a few paths");
  }

  private void remember(Iteration round) {
    history.add(
        DoubleStream.of(
                history.size() + 1,
                Math.exp(round.weights().logMean()),
                Math.min(round.weights().relativeError(), 1),
                levels.goal(),
                round.paths(),
                round.hits(),
                round.weights().effectiveSize(),
                rows.size())
            .boxed()
            .toList());
    onIteration.accept(history.size());
  }
}
