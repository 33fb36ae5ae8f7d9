package dev.seldom.truncation.internal;

/**
 * Probability moving through a chain that is generated on the fly, on the states that are
 * significant at the moment. A state's significance is its mass under the guide if there is one,
 * and otherwise the most that its mass could add to the answer.
 */
final class Flow {
  /** A state was met that is too fast for the pace, so the pass must begin again. */
  static final class Overtaken extends RuntimeException {
    final double rate;

    Overtaken(double rate) {
      super(null, null, false, false);
      this.rate = rate;
    }
  }

  private static final int PARALLEL_STATES = 20_000;

  private final Terrain terrain;
  private final Graph graph;
  private final Means means;
  private final double pace;
  private final Mass mass;

  /** The significant states, in rising order. */
  private Ints states = new Ints();

  private Ints spare = new Ints();
  private double lost;
  private double prospect;
  private long sumOfSizes;
  private int counts;
  private int peak;

  Flow(Terrain terrain, double pace, Means means) {
    this.terrain = terrain;
    this.pace = pace;
    this.means = means;
    graph = terrain.graph();
    mass = new Mass(graph);
  }

  /** An outlook that knows no better bound than 1. */
  static double[] blind() {
    return new double[] {1};
  }

  /** Takes a step, and gives the probability that reaches the target in it. */
  double step() {
    mass.makeRoom();
    int lanes = states.size() < PARALLEL_STATES ? 1 : Mass.LANES;
    means.inParallel(lanes, lane -> send(lane, lanes));
    long edges = (long) states.size() * graph.edges() / graph.expandedStates();
    means.spend((graph.isGuided() ? 2 : 1) * (3 * edges + 2L * graph.size()));
    return mass.collect(Graph.HIT) ? mass.own(Graph.HIT) / Mass.ONE : 0;
  }

  /**
   * Takes in what the last step sent, and drops what is insignificant.
   *
   * @param keep the significance that a state needs to stay
   * @param admit the significance that a state needs to join
   * @param outlook by distance, the most that a unit of mass can still add to the answer
   */
  void truncate(double keep, double admit, double[] outlook) {
    Ints before = startAfresh();
    boolean guided = graph.isGuided();
    for (int node = Graph.START, nodes = graph.size(), next = 0; node < nodes; node++) {
      boolean member = next < before.size() && before.get(next) == node;
      next += member ? 1 : 0;
      if (mass.collect(node) || (member && keep == 0)) {
        double worth =
            mass.own(node) * outlook[Math.min(terrain.distance(node), outlook.length - 1)];
        double significance = guided ? mass.underGuide(node) * outlook[0] : worth;
        if (significance >= (member ? keep : admit) * Mass.ONE) {
          hold(node);
          prospect += worth;
        } else {
          lost += worth;
        }
      }
    }
  }

  /** Puts a share of the distribution aside. */
  void save(double share) {
    for (int i = 0; i < states.size(); i++) {
      mass.save(states.get(i), share);
    }
  }

  /** Becomes the sum of what was put aside, less the states that are too unlikely in it. */
  void restore(double keep) {
    Ints before = startAfresh();
    for (int i = 0; i < before.size(); i++) {
      int node = before.get(i);
      mass.restore(node);
      if (mass.underGuide(node) >= keep * Mass.ONE) {
        hold(node);
        prospect += mass.own(node);
      }
    }
  }

  /** Counts the present states towards {@link Pass#meanStates} and {@link Pass#peakStates}. */
  void tally() {
    sumOfSizes += states.size();
    counts++;
    peak = Math.max(peak, states.size());
  }

  /** The probability of being in a state where the target holds. */
  double inTarget() {
    double sum = 0;
    for (int i = 0; i < states.size(); i++) {
      sum += terrain.isTarget(states.get(i)) ? mass.own(states.get(i)) : 0;
    }
    return sum / Mass.ONE;
  }

  /** The most that the mass still held can add to the answer. */
  double prospect() {
    return prospect / Mass.ONE;
  }

  /** The most that the mass dropped so far could have added. */
  double lost() {
    return lost / Mass.ONE;
  }

  Pass result(double threshold, double value, Range bounds, boolean complete) {
    double mean = (double) sumOfSizes / Math.max(1, counts);
    return new Pass(threshold, value, bounds, complete, mean, peak);
  }

  /** Empties the set of significant states, and gives what it was. */
  private Ints startAfresh() {
    Ints before = states;
    states = spare;
    spare = before;
    states.clear();
    prospect = 0;
    return before;
  }

  private void hold(int node) {
    if (graph.isFrontier(node)) {
      double rate = terrain.expand(node);
      if (pace != Mass.JUMPS && rate > pace) {
        throw new Overtaken(rate);
      }
    }
    states.add(node);
  }

  private void send(int lane, int lanes) {
    int end = (int) ((long) states.size() * (lane + 1) / lanes);
    for (int i = (int) ((long) states.size() * lane / lanes); i < end; i++) {
      mass.send(states.get(i), pace, lane);
    }
  }
}
