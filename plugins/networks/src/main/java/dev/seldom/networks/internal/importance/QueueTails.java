package dev.seldom.networks.internal.importance;

import dev.seldom.model.Model;
import dev.seldom.model.Topology;
import dev.seldom.sim.Fate;
import dev.seldom.sim.Trajectory;
import dev.seldom.spi.Pilot;
import dev.seldom.spi.Task;
import dev.seldom.spi.Work;
import java.util.List;

/** Measures effective loads: the factors by which the tails of the queues' lengths fall. */
final class QueueTails {
  private static final int SAMPLES = 50_000;
  private static final int JOBS = 2;

  /** The n of the ratio P(Q ≥ n) / P(Q ≥ n/2), in customers beyond the servers, if it is seen. */
  private static final int LONGEST = 10;

  private static final int FEWEST_SIGHTINGS = 30;

  private QueueTails() {}

  /** The effective load of each node, or its actual load where that is the same or all there is. */
  static double[] effectiveLoads(Task task, Topology topology, Pilot pilot) {
    List<Topology.Node> nodes = topology.nodes();
    double[] loads = nodes.stream().mapToDouble(Topology.Node::load).toArray();
    Model model = task.model();
    if (nodes.size() == 1 || (model.isMarkovian() && model.variables().size() == nodes.size())) {
      return loads;
    }
    List<long[][]> counts = pilot.parallel(JOBS, (job, work) -> count(task, nodes, work));
    for (int i = 0; i < loads.length; i++) {
      long[] atLeast = new long[LONGEST + 2];
      for (int n = LONGEST; n >= 0; n--) {
        atLeast[n] = atLeast[n + 1];
        for (long[][] part : counts) {
          atLeast[n] += part[i][n];
        }
      }
      int n = LONGEST;
      while (n > 1 && atLeast[n] < FEWEST_SIGHTINGS) {
        n--;
      }
      int half = (n + 1) / 2;
      if (n > 1 && atLeast[n] < atLeast[half]) {
        loads[i] = Math.pow((double) atLeast[n] / atLeast[half], 1.0 / (n - half));
      }
    }
    return loads;
  }

  /** For each node, how often each length was seen, from 1 for all servers busy. */
  private static long[][] count(Task task, List<Topology.Node> nodes, Work work) {
    Trajectory run = work.start(task.simulator());
    long[][] counts = new long[nodes.size()][LONGEST + 1];
    int gap = Math.max(3, nodes.size());
    for (int sample = Math.min(SAMPLES, 10 * SAMPLES / gap); sample > 0; sample--) {
      run.advance(gap);
      if (run.fate() != Fate.OPEN) {
        run.reset();
      }
      for (int i = 0; i < counts.length; i++) {
        Topology.Node node = nodes.get(i);
        int beyond = run.get(node.population()) - (node.servers() - 1);
        counts[i][Math.max(0, Math.min(LONGEST, beyond))]++;
      }
    }
    return counts;
  }
}
