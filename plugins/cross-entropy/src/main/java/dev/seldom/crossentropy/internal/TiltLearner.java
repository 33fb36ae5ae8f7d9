package dev.seldom.crossentropy.internal;

import dev.seldom.importancesampling.Episodes;
import dev.seldom.run.Table;
import dev.seldom.sim.Simulator;
import dev.seldom.spi.Work;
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
final class TiltLearner {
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

  private final Recipe recipe;
  private final Episodes episodes;
  private final Simulator simulator;
  private final Controls controls;
  private final List<Grouping> groupings;
  private final Work work;
  private final IntConsumer onIteration;
  private final Levels levels;
  private final List<List<Double>> history = new ArrayList<>();

  private Rows rows = new Rows();
  private Rows frozen = new Rows();
  private boolean exploring;
  private int paths;
  private int roundsAtLevel;
  private @Nullable Round lastAtTarget;
  private boolean agreed;

  /** Takes a simulator of the episodes whose importance function is the distance to the target. */
  TiltLearner(
      Recipe recipe,
      Episodes episodes,
      Simulator simulator,
      Controls controls,
      Work work,
      IntConsumer onIteration) {
    this.recipe = recipe;
    this.episodes = episodes;
    this.simulator = simulator;
    this.controls = controls;
    this.work = work;
    this.onIteration = onIteration;
    groupings = recipe.groupings(episodes.model(), Double.isFinite(controls.horizon()));
    levels = new Levels(recipe, work.start(simulator).importance());
    paths = recipe.paths() > 0 ? recipe.paths() : FIRST_PATHS;
  }

  Learning learn() {
    boolean prescribed = recipe.iterations() > 0 && recipe.paths() > 0;
    long stepsLeft = prescribed ? Long.MAX_VALUE : (long) (STEPS * recipe.effort());
    boolean going = true;
    while (going) {
      TiltTable table = exploring ? table(new Rows(), true) : table(rows, recipe.startsBalanced());
      Round round = Round.sample(episodes, simulator, table, paths, stepsLeft, work);
      stepsLeft -= round.steps() + round.paths();
      remember(round);
      going = round.paths() == paths && (levels.fallBack(round) || digest(round));
      // A round that would be cut short is not begun.
      going &= (double) round.steps() / round.paths() * paths < stepsLeft;
    }
    return new Learning(
        new TiltTable(controls, groupings, rows, 0, recipe.scheme() == Recipe.Scheme.STATE),
        new Table(Learning.HISTORY, Table.Shape.ROWS, COLUMNS, history),
        trouble());
  }

  private TiltTable table(Rows known, boolean balanced) {
    return new TiltTable(controls, groupings, known, levels.goal(), balanced);
  }

  /** Learns from a round and prepares the next. False if there is to be none. */
  private boolean digest(Round round) {
    roundsAtLevel++;
    double effective = round.tally().effectivePaths();
    boolean atTarget = levels.goal() == 0;
    if (atTarget) {
      agreed = lastAtTarget != null && agree(lastAtTarget, round, agreed);
      lastAtTarget = round;
    }
    double enough =
        atTarget ? Math.max(ENOUGH_TO_END * recipe.effort(), ENOUGH_TO_PASS) : ENOUGH_TO_PASS;
    boolean passed =
        recipe.iterations() > 0
            ? roundsAtLevel >= recipe.iterations()
            : effective >= (recipe.paths() > 0 ? ENOUGH_TO_PASS : enough) && (agreed || !atTarget);
    update(round, passed && atTarget ? 0 : recipe.averaging());
    if (passed && !atTarget) {
      frozen = recipe.freezesPatches() ? rows : frozen;
      levels.advance(round);
      roundsAtLevel = 0;
    } else if (recipe.paths() == 0 && roundsAtLevel > 1) {
      paths =
          (int) Math.min(paths * Math.max(1, Math.min(1.3 * enough / effective, 3)), MOST_PATHS);
    }
    return !(passed && atTarget);
  }

  /** With too few hits to learn from, it tries uniform moves and the learned ones by turns. */
  private void update(Round round, int radius) {
    if (round.hits() < (recipe.iterations() > 0 ? 1 : FEWEST_HITS)) {
      exploring = !exploring;
      return;
    }
    exploring = false;
    rows = new Update(recipe, table(rows, false), round, work).rows(radius);
    rows.putAll(frozen);
  }

  /** Once rounds have agreed, a later one need only bear them out: one large weight is no fault. */
  private static boolean agree(Round earlier, Round later, boolean agreedBefore) {
    double error = Math.hypot(earlier.relativeError(), later.relativeError());
    double fewer = Math.min(earlier.tally().effectivePaths(), later.tally().effectivePaths());
    return fewer >= ENOUGH_TO_PASS / (agreedBefore ? 4 : 2)
        && Math.abs(earlier.logEstimate() - later.logEstimate()) <= 3 * error + 1e-9;
  }

  private Optional<String> trouble() {
    if (lastAtTarget == null || lastAtTarget.hits() == 0) {
      return Optional.of("learning did not reach the target");
    }
    return agreed
        ? Optional.empty()
        : Optional.of("learning did not settle: its last rounds disagree, or rest on a few paths");
  }

  private void remember(Round round) {
    history.add(
        DoubleStream.of(
                history.size() + 1,
                Math.exp(round.logEstimate()),
                Math.min(round.relativeError(), 1),
                levels.goal(),
                round.paths(),
                round.hits(),
                round.tally().effectivePaths(),
                rows.size())
            .boxed()
            .toList());
    onIteration.accept(history.size());
  }
}
