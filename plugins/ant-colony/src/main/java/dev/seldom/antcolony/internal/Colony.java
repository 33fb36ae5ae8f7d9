package dev.seldom.antcolony.internal;

import dev.seldom.importancesampling.Episodes;
import dev.seldom.sim.Chain;
import dev.seldom.spi.Work;
import java.util.function.IntToDoubleFunction;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * One learning. Each ant walks from the start and renews the pheromone on its way back.
 *
 * <p>The first ants take the guided random walk: every way is equally likely, except straight back.
 * After a hit, workers follow the pheromone. Between them go scouts, who follow the mystery, so
 * that a likelier way to the target than the known ones cannot stay unseen.
 */
final class Colony {
  private static final int LONGEST_WALK = 2_000;
  private static final int SCOUTS_PER_WORKER = 3;
  private static final int EFFORT_PER_STEP = 5;
  private static final double SETTLED_MYSTERY = 0.02;

  private final Ground ground;
  private final Habits habits;
  private final Chain chain;
  private final @Nullable Exchange exchange;
  private final IntToDoubleFunction pheromone;
  private final IntToDoubleFunction mystery;
  private final IntToDoubleFunction following;
  private final IntToDoubleFunction anyWayOn = this::anyWayOn;
  private final int[] path = new int[LONGEST_WALK];
  private int previous;
  private long ants;

  Colony(Episodes episodes, Habits habits) {
    this.habits = habits;
    chain = episodes.chain();
    ground = new Ground(episodes);
    exchange = habits.exchanging() ? new Exchange(ground, chain.fork()) : null;
    pheromone = habits.bestPath() ? ground::bestVia : ground::sumVia;
    mystery = ground::mysteryVia;
    following = exchange == null ? pheromone : exchange::rate;
  }

  /** Sends out ants for about this many steps, or until there is nothing left to learn. */
  void forage(long steps, Work work) {
    for (long taken = 0; taken < steps && !isSettled() && !ground.isFull(); ants++) {
      boolean scout = ants % (SCOUTS_PER_WORKER + 1) != 0;
      int length = walk(scout ? mystery : known() > 0 ? following : anyWayOn, work.random());
      for (int i = length - 1; i >= 0; i--) {
        mark(path[i]);
      }
      taken += Math.max(1, length);
      work.charge((long) EFFORT_PER_STEP * length);
      work.count(length);
    }
  }

  /** The probability of the paths from the start that are known to hit. */
  double known() {
    return ground.sum(0);
  }

  /** The probability of the paths from the start that may or may not hit. */
  double unknown() {
    return ground.mystery(0);
  }

  boolean isSettled() {
    return unknown() <= SETTLED_MYSTERY * known();
  }

  boolean isFull() {
    return ground.isFull();
  }

  long ants() {
    return ants;
  }

  int states() {
    return ground.visited();
  }

  /**
   * The rates that the ants have arrived at.
   *
   * @param optimism what an unknown path counts for, where a hit counts 1. It is lowered so that
   *     the known paths keep at least half of the sample
   */
  Trail trail(double optimism) {
    if (exchange != null) {
      return Trail.of(ground, chain, exchange::rate, null);
    }
    IntToDoubleFunction scent = habits.bestPath() ? ground::best : ground::sum;
    double hope =
        known() > 0 ? optimism * scent.applyAsDouble(0) / Math.max(known(), unknown()) : optimism;
    return Trail.of(
        ground,
        chain,
        edge -> pheromone.applyAsDouble(edge) + hope * ground.mysteryVia(edge),
        state -> scent.applyAsDouble(state) + hope * ground.mystery(state));
  }

  /**
   * Fills the path and gives its length. Marking on the way out keeps ants from going in circles.
   */
  private int walk(IntToDoubleFunction preference, RandomGenerator random) {
    int length = 0;
    previous = Ground.MISSED;
    for (int state = 0; state >= 0 && length < path.length && ground.visit(state); ) {
      ground.mark(state);
      path[length++] = state;
      int next = choose(state, preference, random);
      previous = state;
      state = next;
    }
    return length;
  }

  private int choose(int state, IntToDoubleFunction preference, RandomGenerator random) {
    double rest = random.nextDouble() * ground.total(state, preference);
    int next = Ground.MISSED;
    for (int edge = ground.firstEdge(state); edge < ground.endEdge(state) && rest >= 0; edge++) {
      double weight = preference.applyAsDouble(edge);
      next = weight > 0 ? ground.head(edge) : next;
      rest -= weight;
    }
    return next;
  }

  private double anyWayOn(int edge) {
    return ground.head(edge) == previous || ground.head(edge) == Ground.MISSED ? 0 : 1;
  }

  private void mark(int state) {
    ground.mark(state);
    double total = exchange == null ? 0 : ground.total(state, pheromone);
    if (exchange != null && total > 0) {
      for (int edge = ground.firstEdge(state); edge < ground.endEdge(state); edge++) {
        exchange.update(state, edge, pheromone.applyAsDouble(edge) / total);
      }
    }
  }
}
