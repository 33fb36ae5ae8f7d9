package dev.seldom.internal.windows.learning;

import dev.seldom.internal.windows.bins.LongIndex;
import dev.seldom.internal.windows.tree.Transitions;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * The Markov chain on a projection's bins that the recorded moves suggest, and its solution. It is
 * solved by the elimination of Grassmann, Taksar and Heyman, which subtracts nothing and so keeps
 * the digits of the rarest bins. A cycle begins in bin 0, and lasts until a return or an end.
 */
final class CoarseChain {
  /** Every bin is left with this chance in all its intervals, even if no run was seen to. */
  private static final double LEAK = 0.01;

  private static final int REWARD = 0;
  private static final int ESCAPES = 1;
  private static final int EXPOSURE = 2;
  private static final int EFFORT = 3;
  private static final int SUMS = 4;

  private final List<Transitions.Row> rows = new ArrayList<>();
  private final LongIndex index = new LongIndex();
  private final boolean endless;
  private final double[] visits;

  /** For each bin, the sums from there to the end of the cycle. */
  private final double[][] ahead;

  CoarseChain(Transitions moves, long root, boolean endless) {
    this.endless = endless;
    rows.addAll(moves.rows());
    rows.sort(Comparator.comparingLong(row -> row.key == root ? Long.MIN_VALUE : row.key));
    rows.forEach(row -> index.add(row.key));
    visits = new double[size()];
    ahead = new double[size()][];
    if (size() > 0) {
      solve();
    }
  }

  int size() {
    return rows.size();
  }

  Transitions.Row row(int bin) {
    return rows.get(bin);
  }

  /** The bin with this key, or -1 for the end of a run. */
  int find(long key) {
    return index.find(key);
  }

  /** A sum of a bin's row, for each interval. */
  double perInterval(int bin, double sum) {
    return sum == 0 ? 0 : sum / row(bin).weight;
  }

  /** How often a bin is looked at in a cycle. */
  double visits(int bin) {
    return visits[bin];
  }

  /** What an interval from a bin costs, in events. */
  double cost(int bin) {
    return Math.max(1, perInterval(bin, row(bin).events + row(bin).overhead));
  }

  /** The share of a plain run's effort that is spent in a bin. */
  double share(int bin) {
    return visits[bin] * cost(bin) / effort();
  }

  /** The share of its exposure; 0 for replications. */
  double exposureShare(int bin) {
    double own = visits[bin] * perInterval(bin, row(bin).exposure);
    return own == 0 ? 0 : own / exposure();
  }

  double reward() {
    return total(REWARD);
  }

  double escapes() {
    return total(ESCAPES);
  }

  /** Of a cycle; 1 for a replication. */
  double exposure() {
    return endless ? total(EXPOSURE) : 1;
  }

  double effort() {
    return total(EFFORT);
  }

  /** The effort from a bin to the end of the cycle. */
  double effortAhead(int bin) {
    return Math.max(cost(bin), ahead[bin][EFFORT]);
  }

  /**
   * What a run in a bin has yet to bring in. In an endless run that is counted beyond the mean for
   * its exposure, and from bin 0: the solution of Poisson's equation.
   */
  double value(int bin, double rewardPerEscape) {
    if (bin < 0 || (endless && bin == 0)) {
      return 0;
    }
    double own = ahead[bin][REWARD] + rewardPerEscape * ahead[bin][ESCAPES];
    double whole = reward() + rewardPerEscape * escapes();
    return endless && exposure() > 0 ? own - whole * (ahead[bin][EXPOSURE] / exposure()) : own;
  }

  private double total(int sum) {
    return size() == 0 ? 0 : ahead[0][sum];
  }

  private void solve() {
    int size = size();
    double[][] chance = new double[size][size];
    double[] exit = new double[size];
    for (int bin = 0; bin < size; bin++) {
      exit[bin] = fill(bin, chance[bin]);
    }
    double[] leaving = new double[size];
    int[] successors = new int[size];
    for (int last = size - 1; last > 0; last--) {
      int count = 0;
      leaving[last] = exit[last];
      for (int to = 0; to < last; to++) {
        if (chance[last][to] > 0) {
          leaving[last] += chance[last][to];
          successors[count++] = to;
        }
      }
      for (int from = 0; from < last; from++) {
        if (chance[from][last] > 0) {
          double stays = chance[from][last] / leaving[last];
          chance[from][last] = stays;
          exit[from] += stays * exit[last];
          addMultiple(ahead[from], stays, ahead[last]);
          for (int i = 0; i < count; i++) {
            chance[from][successors[i]] += stays * chance[last][successors[i]];
          }
        }
      }
    }
    substitute(chance, leaving);
  }

  /** Sets a bin's chances and its own sums, and gives the chance of an end. */
  private double fill(int bin, double[] chance) {
    Transitions.Row row = row(bin);
    ahead[bin] =
        new double[] {
          perInterval(bin, row.reward),
          perInterval(bin, row.escapes),
          perInterval(bin, row.exposure),
          cost(bin)
        };
    double exit = row.count == 0 ? 1 : LEAK / row.count;
    for (Transitions.Edge edge : row.edges) {
      int to = find(edge.to);
      double taken = perInterval(bin, edge.natural + edge.forced);
      if (to < 0) {
        exit += taken;
      } else {
        chance[to] += taken;
      }
    }
    return exit;
  }

  private void substitute(double[][] chance, double[] leaving) {
    visits[0] = 1;
    for (int bin = 0; bin < size(); bin++) {
      for (int other = 1; other < size(); other++) {
        if (other > bin) {
          visits[other] += visits[bin] * chance[bin][other];
        } else if (other < bin && chance[bin][other] > 0) {
          addMultiple(ahead[bin], chance[bin][other], ahead[other]);
        }
      }
      for (int sum = 0; bin > 0 && sum < SUMS; sum++) {
        ahead[bin][sum] /= leaving[bin];
      }
    }
  }

  private static void addMultiple(double[] sums, double factor, double[] others) {
    for (int sum = 0; sum < SUMS; sum++) {
      sums[sum] += factor * others[sum];
    }
  }
}
