package dev.seldom.benchmarks;

import dev.seldom.Seldom;
import dev.seldom.distributions.Deterministic;
import dev.seldom.model.Question;
import dev.seldom.networks.Arrivals;
import dev.seldom.networks.CustomerClass;
import dev.seldom.networks.Discipline;
import dev.seldom.networks.Network;
import dev.seldom.networks.Route;
import dev.seldom.networks.Station;
import dev.seldom.networks.Timing;
import dev.seldom.run.Result;
import dev.seldom.run.Settings;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * The chance of a very long wait or response, by RESTART to 10%, beside its exact value. Arguments:
 * a pattern for the cases' names, the number of threads, and the seed.
 */
public final class Delays {
  private record Case(String name, double exact, Function<Network, Question> description) {}

  private Delays() {}

  public static void main(String[] args) {
    Seldom seldom = Seldom.create();
    Settings defaults = Settings.defaults().withMethod("restart").withPrecision(0.1);
    Settings settings =
        defaults
            .withThreads(args.length > 1 ? Integer.parseInt(args[1]) : defaults.threads())
            .withSeed(args.length > 2 ? Long.parseLong(args[2]) : 1);
    System.out.println("| Case | Exact | Estimate | Status | Events, millions | Seconds |");
    System.out.println("|---|---|---|---|---|---|");
    for (Case each : cases()) {
      if (args.length == 0 || each.name().matches(args[0])) {
        Network network = Network.named(each.name());
        Question question = each.description().apply(network);
        Result result = seldom.answer(network.build(), question, settings);
        System.out.printf(
            Locale.ROOT,
            "| %s | %.3g | %.3g | %s | %.1f | %.1f |%n",
            each.name(),
            each.exact(),
            result.estimate(),
            result.status(),
            result.events() / 1e6,
            result.seconds());
        result.warnings().forEach(System.err::println);
      }
    }
  }

  private static List<Case> cases() {
    return List.of(
        new Case(
            "M/M/1 response, load 0.1",
            Math.exp(-27.9),
            n -> queue(n, 0.1).measures().responseExceeds(31)),
        new Case(
            "M/M/1 response, load 0.5",
            Math.exp(-27.5),
            n -> queue(n, 0.5).measures().responseExceeds(55)),
        new Case(
            "M/M/1 response, load 0.8",
            Math.exp(-27.6),
            n -> queue(n, 0.8).measures().responseExceeds(138)),
        new Case(
            "M/M/4 wait",
            erlangC(4, 2) * Math.exp(-26),
            n -> queue(n, 2).servers(4).measures().waitExceeds(13)),
        new Case(
            "M/M/4 response",
            (1 + erlangC(4, 2)) * Math.exp(-28),
            n -> queue(n, 2).servers(4).measures().responseExceeds(28)),
        new Case(
            "M/M/20 any wait",
            erlangC(20, 2),
            n -> queue(n, 2).servers(20).measures().waitExceeds(0)),
        new Case(
            "M/D/1 wait",
            md1Wait(0.5, 22),
            n ->
                queue(n, 0.5)
                    .service(Timing.withLaw(Deterministic.of(1)))
                    .measures()
                    .waitExceeds(22)),
        new Case("high priority wait", 0.5 * Math.exp(-0.75 * 36), n -> priorityWait(n, true, 36)),
        new Case(
            "low priority wait", lowPriorityWait(0.25, 0.5, 100), n -> priorityWait(n, false, 100)),
        new Case("tandem of equals", 32 * Math.exp(-31), n -> tandemResponse(n, 62, 1)),
        new Case("tandem of three", 3 * Math.exp(-28), n -> tandemResponse(n, 56, 1.5, 2)));
  }

  private static Station queue(Network network, double arrivalRate) {
    return network
        .station("queue")
        .arrivals(Arrivals.withRate(arrivalRate))
        .service(Timing.withRate(1));
  }

  private static Question priorityWait(Network network, boolean ofHigh, double limit) {
    CustomerClass high = network.customerClass("high", 1);
    CustomerClass low = network.customerClass("low");
    Station station =
        network.station("queue").service(Timing.withRate(1)).discipline(Discipline.PRIORITY);
    station.arrivals(Arrivals.withRate(0.25).of(high)).arrivals(Arrivals.withRate(0.25).of(low));
    return station.measures().of(ofHigh ? high : low).waitExceeds(limit);
  }

  private static Question tandemResponse(Network network, double limit, double... laterRates) {
    Station last = queue(network, 0.5);
    for (int i = 0; i < laterRates.length; i++) {
      Station next = network.station("next" + i).service(Timing.withRate(laterRates[i]));
      last.route(Route.to(next));
      last = next;
    }
    return network.measures().responseExceeds(limit);
  }

  private static double erlangC(int servers, double load) {
    double loss = 1;
    for (int n = 1; n <= servers; n++) {
      loss = load * loss / (n + load * loss);
    }
    return loss / (1 - load / servers * (1 - loss));
  }

  /** The Cramér-Lundberg term, which is all there is so far out. */
  private static double md1Wait(double load, double limit) {
    double decay = 10;
    for (int i = 0; i < 1000; i++) {
      decay = Math.log1p(decay / load);
    }
    return (1 - load) / (load * Math.exp(decay) - 1) * Math.exp(-decay * limit);
  }

  /** Uniformises the number ahead, which starts geometric and grows with each high priority. */
  private static double lowPriorityWait(double highRate, double load, double limit) {
    int size = (int) (4 * limit);
    double[] ahead =
        IntStream.range(0, size)
            .mapToDouble(n -> n == 0 ? 0 : (1 - load) * Math.pow(load, n))
            .toArray();
    double jumps = (1 + highRate) * limit;
    double poisson = Math.exp(-jumps);
    double tail = 0;
    for (int step = 1; step < size; step++) {
      tail += poisson * Arrays.stream(ahead).sum();
      poisson *= jumps / step;
      double[] next = new double[size];
      for (int n = 1; n < size - 1; n++) {
        next[n] = (highRate * ahead[n - 1] + ahead[n + 1]) / (1 + highRate);
      }
      ahead = next;
    }
    return tail;
  }
}
