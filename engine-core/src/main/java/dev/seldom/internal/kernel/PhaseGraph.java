package dev.seldom.internal.kernel;

import dev.seldom.model.Phases;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A phase-type law that always starts in phase 0, with every phase reachable.
 *
 * @param moves the rates between different phases
 * @param exits the rate at which the time ends, from each phase
 */
@SuppressWarnings("ArrayRecordComponent") // A short-lived pair that is never compared.
record PhaseGraph(double[][] moves, double[] exits) {

  /**
   * A random first phase would make the model's initial state random. So a new first phase takes
   * the first step of the uniformised chain: it lasts an exponential time of rate q, the largest
   * rate of any phase, and leads to α(I + T/q). A hyperexponential law becomes a Coxian this way.
   */
  static PhaseGraph of(Phases phases) {
    int n = phases.initial().size();
    double[][] moves = new double[n + 1][n + 1];
    double[] exits = new double[n + 1];
    double q =
        IntStream.range(0, n)
            .mapToDouble(i -> -phases.generator().get(i).get(i))
            .max()
            .orElseThrow();
    for (int i = 0; i < n; i++) {
      List<Double> row = phases.generator().get(i);
      double share = phases.initial().get(i);
      double exit = -row.stream().mapToDouble(Double::doubleValue).sum();
      exits[i] = exit > -row.get(i) * 1e-14 ? exit : 0;
      exits[n] += share * exits[i];
      for (int j = 0; j < n; j++) {
        moves[i][j] = i == j ? 0 : row.get(j);
        moves[n][j] += share * (i == j ? q + row.get(i) : row.get(j));
      }
    }
    int[] possible = IntStream.range(0, n).filter(i -> phases.initial().get(i) > 0).toArray();
    return new PhaseGraph(moves, exits).reachableFrom(possible.length == 1 ? possible[0] : n);
  }

  int size() {
    return exits.length;
  }

  private PhaseGraph reachableFrom(int start) {
    List<Integer> kept = new ArrayList<>(List.of(start));
    for (int visited = 0; visited < kept.size(); visited++) {
      for (int next = 0; next < size(); next++) {
        if (moves[kept.get(visited)][next] > 0 && !kept.contains(next)) {
          kept.add(next);
        }
      }
    }
    return new PhaseGraph(
        kept.stream()
            .map(i -> kept.stream().mapToDouble(j -> moves[i][j]).toArray())
            .toArray(double[][]::new),
        kept.stream().mapToDouble(i -> exits[i]).toArray());
  }
}
