package dev.seldom.benchmarks;

import dev.seldom.Seldom;
import dev.seldom.distributions.Erlang;
import dev.seldom.distributions.Exponential;
import dev.seldom.distributions.Hyperexponential;
import dev.seldom.distributions.Lognormal;
import dev.seldom.distributions.Weibull;
import dev.seldom.model.Question;
import dev.seldom.networks.Arrivals;
import dev.seldom.networks.Network;
import dev.seldom.networks.Route;
import dev.seldom.networks.Station;
import dev.seldom.networks.Timing;
import dev.seldom.run.Query;
import dev.seldom.run.Result;
import dev.seldom.run.Settings;
import dev.seldom.run.Study;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One of the 80 cases in Table 3 of J. and M. Villén-Altamirano, "Rare event simulation of
 * non-Markovian queueing networks using RESTART method" (2013): the share of the customers who find
 * the target queue at least {@code level} long.
 *
 * @param level chosen here by the paper's rule, since it gives only a few of its levels: the
 *     greatest length whose probability is at least about 1e-15
 */
record RestartCase(String network, String laws, int level) {
  /** The laws of the times between arrivals and of the services, in the paper's order. */
  static final List<String> LAWS =
      List.of(
          "exp-exp", "exp-erl", "exp-hyp", "erl-exp", "erl-erl", "erl-hyp", "hyp-exp", "hyp-erl",
          "hyp-hyp", "wei-log");

  static final List<String> NETWORKS =
      List.of(
          "feedback2", "tandem3a", "tandem3b", "tandem3c", "mesh7a", "mesh7b", "mesh7c", "mesh15");

  /** By network, then by laws. Each is extrapolated from a short run at a nearby level. */
  private static final int[][] LEVELS = {
    {31, 18, 45, 25, 13, 37, 38, 23, 55, 15},
    {31, 13, 54, 26, 11, 47, 35, 14, 61, 18},
    {31, 15, 49, 23, 11, 39, 39, 19, 61, 18},
    {31, 21, 43, 19, 11, 29, 46, 34, 60, 18},
    {31, 25, 38, 25, 20, 32, 39, 32, 47, 19},
    {31, 26, 38, 24, 19, 31, 40, 34, 48, 19},
    {31, 27, 38, 23, 19, 30, 40, 35, 48, 19},
    {32, 25, 41, 27, 20, 36, 39, 31, 49, 21},
  };

  // Routing matrices: a row for each node, and a digit for each probability in tenths.
  private static final String FEEDBACK = "08 80";
  private static final String TANDEM = "0A0 00A 000";
  private static final String MESH7 = "2111111 3011111 3101111 0221111 0221111 0221111 0221111";
  private static final String MESH15 =
      "110110011001100 011011001100110 101001100110011 111010011001100 111001001100110"
          + " 111000100110011 111100010011001 000111101101100 000111100110110 000111110010011"
          + " 000111111001001 000000011111111 000000011111111 000000011111111 000000011111111";

  static List<RestartCase> all() {
    List<RestartCase> cases = new ArrayList<>();
    for (int row = 0; row < NETWORKS.size(); row++) {
      for (int column = 0; column < LAWS.size(); column++) {
        cases.add(new RestartCase(NETWORKS.get(row), LAWS.get(column), LEVELS[row][column]));
      }
    }
    return cases;
  }

  static RestartCase named(String name) {
    return all().stream().filter(one -> one.name().equals(name)).findFirst().orElseThrow();
  }

  String name() {
    return network + "-" + laws;
  }

  /** Runs RESTART to 10%, with no option given. */
  Result answer(Seldom seldom, Settings settings) {
    Study study = study();
    return seldom.answer(
        study, study.queries().get(0), settings.withMethod("restart").withPrecision(0.1));
  }

  Study study() {
    double third = 1.0 / 3;
    return switch (network) {
      case "feedback2" -> build(FEEDBACK, 1, 2 * third, third);
      case "tandem3a" -> build(TANDEM, 2, 2 * third, 0.5, third);
      case "tandem3b" -> build(TANDEM, 2, third, 0.5, third);
      case "tandem3c" -> build(TANDEM, 2, 0.2, 0.25, third);
      case "mesh7a" -> build(MESH7, 0, third, 0.41, 0.41, 0.5, 0.5, 0.5, 0.5);
      case "mesh7b" -> build(MESH7, 0, third, 0.41, 0.41, 0.32, 0.32, 0.32, 0.32);
      case "mesh7c" -> build(MESH7, 0, third, 0.3, 0.3, 0.28, 0.28, 0.28, 0.28);
      default -> build(MESH15, 2);
    };
  }

  /** Without loads, every node serves at rate 10. */
  private Study build(String matrix, int target, double... loads) {
    double[][] routing =
        Stream.of(matrix.split(" "))
            .map(row -> row.chars().mapToDouble(c -> Character.digit(c, 11) / 10.0).toArray())
            .toArray(double[][]::new);
    int size = routing.length;
    int entrances = matrix.equals(TANDEM) ? 1 : size;
    double[] throughputs = throughputs(routing, entrances);
    Network net = Network.named(name());
    List<Station> stations = IntStream.range(0, size).mapToObj(i -> net.station("n" + i)).toList();
    for (int i = 0; i < size; i++) {
      double[] row = routing[i];
      double mean = loads.length == 0 ? 0.1 : loads[i] / throughputs[i];
      stations
          .get(i)
          .service(time(laws.substring(4), mean))
          .route(
              IntStream.range(0, size)
                  .mapToObj(to -> Route.to(stations.get(to)).withProbability(row[to]))
                  .toArray(Route[]::new));
      if (i < entrances) {
        stations.get(i).arrivals(Arrivals.every(time(laws.substring(0, 3), 1)));
      }
    }
    Station queue = stations.get(target);
    Question question = Question.average(queue.population().atLeast(level)).seenBy(queue.arrival());
    return new Study(net.build(), List.of(Query.of("overflow", question)), Map.of());
  }

  /** Solves the traffic equations by iteration. The first nodes each get arrivals at rate 1. */
  private static double[] throughputs(double[][] routing, int entrances) {
    double[] rates = new double[routing.length];
    for (int sweep = 0; sweep < 200; sweep++) {
      for (int to = 0; to < rates.length; to++) {
        double inflow = to < entrances ? 1 : 0;
        for (int from = 0; from < rates.length; from++) {
          inflow += rates[from] * routing[from][to];
        }
        rates[to] = inflow;
      }
    }
    return rates;
  }

  private static Timing time(String law, double mean) {
    return Timing.withLaw(
        switch (law) {
          case "erl" -> Erlang.withMean(3, mean);
          case "hyp" ->
              Hyperexponential.withRates(
                  new double[] {0.5, 0.5}, new double[] {3.5 / mean, 3.5 / 6 / mean});
          case "wei" -> Weibull.withMean(2, mean);
          case "log" -> Lognormal.withMean(0.5, mean);
          default -> Exponential.withMean(mean);
        });
  }
}
