package dev.seldom.crossentropy.internal.learning;

/** The goals on the way to the target, as distances from it. The last is 0. */
final class Levels {
  /** The share of a round's paths that should reach a level, and the least that will do. */
  private static final double ELITE = 0.1;

  private static final double FEWEST = 0.02;

  private final LearningOptions options;
  private final double start;
  private double passed;
  private double goal;
  private boolean chosen;

  /** A first level that is to be chosen starts at the target, and falls back from there. */
  Levels(LearningOptions options, double start) {
    this.options = options;
    this.start = start;
    passed = start;
    chosen = options.firstPatch() == 0;
    goal = chosen ? 0 : Math.max(start - options.firstPatch(), 0);
  }

  double goal() {
    return goal;
  }

  /** Moves on: twice as far from the start while the weights stay even, and by less otherwise. */
  void advance(Iteration round) {
    passed = round.hits() > 0 ? round.reachedBy(round.hits()) : goal;
    chosen = options.patchSize() == 0;
    double evenness = round.weights().effectiveSize() / round.paths();
    double stride = (start - passed) * (options.freezesPatches() ? 0 : Math.min(5 * evenness, 1));
    double next = chosen ? passed - Math.max(stride, Math.ulp(passed)) : goal - options.patchSize();
    // A level just short of the target would cost a whole round and teach nothing more.
    next = chosen && (next < stride / 3 || round.hits() == 0) ? 0 : next;
    goal = Math.max(passed == Math.rint(passed) && chosen ? Math.floor(next) : next, 0);
  }

  /** If too few paths reached the goal, moves it to where enough did. False if it stays. */
  boolean fallBack(Iteration round) {
    int elite = (int) Math.ceil(ELITE * round.paths());
    if (!chosen || 2 * round.hits() >= elite) {
      return false;
    }
    while (elite >= FEWEST * round.paths() && round.reachedBy(elite) >= passed) {
      elite--;
    }
    if (elite < FEWEST * round.paths() || round.reachedBy(elite) <= goal) {
      return false;
    }
    goal = round.reachedBy(elite);
    return true;
  }
}
