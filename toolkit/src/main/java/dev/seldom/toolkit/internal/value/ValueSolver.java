package dev.seldom.toolkit.internal.value;

import dev.seldom.run.Table;
import dev.seldom.spi.Pilot;
import dev.seldom.toolkit.internal.chain.BestFirstSearch;
import dev.seldom.toolkit.internal.chain.StateGraph;
import dev.seldom.toolkit.internal.sampling.EpisodicTask;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Solves for h on a growing part of a chain, until nearly all ways to the target lie in that part,
 * or memory or work is used up.
 */
public final class ValueSolver {
  /** The title of the table in a result whose paths were steered by this solver's h. */
  public static final String ADOPTED = "Measure from the solved chain";

  /** The states that a method with a measure of its own lets it expand: under a second's work. */
  public static final int SMALL_CHAIN = 54_000;

  private static final int FIRST_STATES = 2_000;
  private static final int GROWTH = 3;
  private static final int MOST_STATES = 800_000;

  // Ratios of the two bounds on h(start). Without a horizon such a ratio, less 1, bounds the
  // relative variance of a weight: at the second, 10% takes 400,000 paths.
  private static final double ENOUGH = 1.5;
  private static final double USABLE = 1000;

  private static final double DISCOUNT_STEP = 1.6;

  /** After sweeps have visited this many transitions in all, the graph grows no further. */
  public static final long MOST_VISITS = 400_000_000;

  /** After this share of them θ stays as it is, since each other value costs a whole solution. */
  private static final double SEARCH_SHARE = 0.1;

  private static final int EFFORT_PER_EDGE = 6;
  private static final int VARIABLES_PER_EFFORT = 8;
  private static final List<String> COLUMNS =
      List.of("states", "paths that hit", "paths that hit or leave");

  private final EpisodeGraph graph;
  private final double horizon;
  private final int effortPerEdge;
  private final Pilot pilot;
  private final List<List<Double>> history = new ArrayList<>();
  private final double enough;
  private final long mostVisits;
  private @Nullable PathSums sums;
  private long visits;

  /** A solver for episodes on a Markovian model. It has explored nothing yet. */
  public ValueSolver(EpisodicTask episodes, Pilot pilot) {
    this(episodes, pilot, ENOUGH, MOST_VISITS);
  }

  /**
   * A solver with other limits.
   *
   * @param enough the ratio of the bounds on h(start) at which it stops
   * @param mostVisits about how many transitions its sweeps may visit in all
   */
  public ValueSolver(EpisodicTask episodes, Pilot pilot, double enough, long mostVisits) {
    this.pilot = pilot;
    this.enough = enough;
    this.mostVisits = mostVisits;
    horizon = episodes.question().horizon();
    effortPerEdge = EFFORT_PER_EDGE + episodes.model().variables().size() / VARIABLES_PER_EFFORT;
    graph = new EpisodeGraph(episodes, MOST_STATES);
  }

  /** The graph, for a caller that grows it in its own order and then calls {@link #solve}. */
  public EpisodeGraph graph() {
    return graph;
  }

  /** Expands up to this many states in the order of their likeliest paths, solving as it goes. */
  public void solveBestFirst(int mostStates) {
    pilot.phase("exploring the chain");
    BestFirstSearch search = BestFirstSearch.byProbability(graph);
    boolean more = true;
    for (long states = FIRST_STATES; more; states *= GROWTH) {
      while (graph.expandedStates() < Math.min(states, mostStates)
          && search.hasNext()
          && !graph.isFull()) {
        int edges = graph.edges();
        search.follow(search.next());
        pilot.charge((long) effortPerEdge * (graph.edges() - edges));
        pilot.count(0);
      }
      more = states < mostStates && search.hasNext() && !graph.isFull();
      solve(more);
      more &= !isFinished();
    }
  }

  /** A row for each solution. */
  public Table history() {
    return new Table("Exploration of the chain", Table.Shape.ROWS, COLUMNS, history);
  }

  /**
   * Solves on the states expanded so far.
   *
   * @param growing whether the graph may still grow, so that a loose solution is not worth ending
   */
  public void solve(boolean growing) {
    if (graph.touchesTarget() && horizon > 0) {
      sums = bestSums(sums == null ? 1 / horizon : sums.discount(), growing ? enough : USABLE);
      history.add(List.of((double) graph.expandedStates(), sums.lower(), sums.upper()));
    }
  }

  /** Whether more states would gain little, or the work is used up. */
  public boolean isFinished() {
    return visits >= mostVisits || isWithin(enough);
  }

  /** Whether the bounds have settled as close together as was asked. */
  public boolean isTight() {
    return isWithin(enough) && solution().isSettled();
  }

  public boolean foundTarget() {
    return sums != null && sums.lower() > 0;
  }

  /** Whether steering by {@link #upperBound} has bounded weights, and hits often enough. */
  public boolean isConclusive() {
    return isWithin(USABLE) && solution().isSettled();
  }

  /** A lower bound on the chance that an episode hits; 0 with a horizon. */
  public double leastChance() {
    return sums == null || sums.discount() > 0 ? 0 : sums.lower();
  }

  /** The values that count every path out of the expanded states as a hit. */
  public ValueFunction upperBound() {
    return new ValueFunction(
        graph.expandedTable(), solution().logValues(true), solution().discount(), true);
  }

  /** The {@link #upperBound}, for a method that will sample by it. Its result then says so. */
  public ValueFunction adopt() {
    List<Double> last = history.get(history.size() - 1);
    pilot.show(new Table(ADOPTED, Table.Shape.ROWS, COLUMNS, List.of(last)));
    return upperBound();
  }

  /** The values that count only the paths that hit without leaving the expanded states. */
  public ValueFunction lowerBound() {
    return new ValueFunction(
        graph.expandedTable(), solution().logValues(false), solution().discount(), false);
  }

  /** The approximation v0: the probability of each state's likeliest path (Bellman and Ford). */
  public ValueFunction byLikeliestPath() {
    double discount = solution().discount();
    int states = graph.expandedStates();
    double[] logRates = new double[graph.edges()];
    Arrays.setAll(logRates, edge -> Math.log(graph.weightedRate(edge)));
    double[] best = new double[graph.size()];
    Arrays.fill(best, Double.NEGATIVE_INFINITY);
    best[StateGraph.HIT] = 0;
    for (boolean changing = true, backwards = true; changing; backwards = !backwards) {
      changing = false;
      for (int i = 0; i < states; i++) {
        int node = graph.expanded(backwards ? states - 1 - i : i);
        double logTotal = Math.log(graph.exitRate(node) + discount);
        for (int edge = graph.first(node); edge < graph.end(node); edge++) {
          double path = logRates[edge] - logTotal + best[graph.target(edge)];
          changing |= path > best[node] + 1e-9;
          best[node] = Math.max(best[node], path);
        }
      }
      pilot.charge(graph.edges() / 5);
      pilot.count(0);
    }
    double[] logValues =
        IntStream.range(0, states).mapToDouble(i -> best[graph.expanded(i)]).toArray();
    return new ValueFunction(graph.expandedTable(), logValues, discount, false);
  }

  private PathSums solution() {
    return Objects.requireNonNull(sums, "No way to the target is known");
  }

  private boolean isWithin(double factor) {
    return foundTarget() && solution().upper() <= factor * solution().lower();
  }

  /** The sums for the θ, from this one up, that makes the bound on the weights least. */
  private PathSums bestSums(double discount, double tolerated) {
    PathSums best = sum(discount, tolerated);
    while (best.discount() > 0 && best.lower() > 0 && visits < SEARCH_SHARE * mostVisits) {
      PathSums next = sum(best.discount() * DISCOUNT_STEP, tolerated);
      if (!(next.lower() > 0 && logBound(next) < logBound(best))) {
        break;
      }
      best = next;
    }
    return best;
  }

  private PathSums sum(double discount, double tolerated) {
    PathSums found = new PathSums(graph, discount, tolerated, pilot);
    visits += found.visits();
    return found;
  }

  private double logBound(PathSums candidate) {
    return Math.log(candidate.lower()) + candidate.discount() * horizon;
  }
}
