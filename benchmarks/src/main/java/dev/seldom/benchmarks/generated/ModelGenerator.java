package dev.seldom.benchmarks.generated;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;

/**
 * Writes a small random model file with phase-type times and a finite state space. Each has a way
 * to its target that a sampler may miss, whose weight the parameter {@code rare} sets.
 */
final class ModelGenerator {
  /** What there is to miss. */
  enum Pitfall {
    STORM,
    SLOW_PHASE,
    BREAKDOWN,
    TWO_STAGE_OUTAGE,
    HUGE_BATCH,
    SHOCK,
    RIVAL_PARTS,
    TERM_OF_A_SUM,
    RIVAL_QUEUES,
    TOTAL_OF_QUEUES,
    SECOND_REGIME
  }

  private final SplittableRandom random;
  private final List<String> variables = new ArrayList<>();
  private final List<String> events = new ArrayList<>();
  private final List<String> stations = new ArrayList<>();

  /** A condition that ends a busy period. */
  private String idle = "total == 0";

  ModelGenerator(SplittableRandom random) {
    this.random = random;
  }

  /** The file, without a value for {@code rare}, which lies between 0 and 0.001. */
  String write(Pitfall family) {
    String target =
        switch (family) {
          case STORM, SLOW_PHASE, BREAKDOWN, TWO_STAGE_OUTAGE, HUGE_BATCH -> queues(family);
          case SHOCK, RIVAL_PARTS, TERM_OF_A_SUM -> parts(family);
          case RIVAL_QUEUES -> rivalQueues();
          case TOTAL_OF_QUEUES -> totalOfQueues();
          case SECOND_REGIME -> congestion();
        };
    return section("variables", variables)
        + section("events", events)
        + section("stations", stations)
        + section("questions", List.of("answer: " + question(target)));
  }

  /** One queue or two in tandem, and a rare step that fills them. */
  private String queues(Pitfall family) {
    int capacity = random.nextInt(10, 23);
    double load = random.nextDouble(0.15, 0.45);
    String arrivals = "rate: " + number(load);
    String service = law(1);
    String breakdowns = "";
    switch (family) {
      case STORM -> {
        mode("storm", "storm == 0", "{rate: rare}", spread(5, 100));
        arrivals += " + storm * " + number(random.nextDouble(0.4, 1.1));
      }
      case SLOW_PHASE ->
          service =
              "{distribution: hyperexponential, probabilities: [1 - rare, rare], rates: [1, "
                  + number(1 / spread(8, 200))
                  + "]}";
      case BREAKDOWN -> {
        service = "{mean: 1}";
        breakdowns = ", breakdowns: {uptime: {rate: rare}, repair: " + law(spread(5, 80)) + "}";
      }
      case TWO_STAGE_OUTAGE -> {
        mode("worn", "worn == 0", "{rate: rare}", spread(3, 30));
        mode("out", "out == 0 and worn == 1", "{rate: " + number(spread(1e-5, 1e-3)) + "}", 40);
        service = "{rate: 1 - out}";
      }
      default -> events.add(burst(capacity));
    }
    boolean tandem = random.nextInt(3) == 0;
    String route = tandem ? ", route: {b: " + number(random.nextDouble(0.4, 1)) + "}" : "";
    station(
        "a", "arrivals: {" + arrivals + "}, service: " + service + breakdowns + route, capacity);
    if (!tandem) {
      return "a == " + capacity;
    }
    int second = random.nextInt(8, 15);
    station("b", "service: " + law(random.nextDouble(0.5, 1.2)), second);
    return pick("b == " + second, "a == " + capacity, "total >= " + capacity);
  }

  private String burst(int capacity) {
    int size = random.nextInt(capacity / 2, capacity + 1);
    return "burst: {after: {rate: rare}, set: {a: \"min(a + " + size + ", " + capacity + ")\"}}";
  }

  /** Groups of parts that fail and are repaired. */
  private String parts(Pitfall family) {
    int groups = random.nextInt(2, 4);
    List<String> names = new ArrayList<>();
    List<String> lost = new ArrayList<>();
    int[] sizes = random.ints(groups, 3, 6).toArray();
    for (int g = 0; g < groups; g++) {
      names.add("g" + g);
      lost.add("g" + g + " == " + sizes[g]);
      group("g" + g, sizes[g], number(spread(1e-3, 2e-2)), spread(0.5, 2));
    }
    idle = String.join(" + ", names) + " == 0";
    if (family == Pitfall.SHOCK) {
      int failed = random.nextInt(2, sizes[0] + 1);
      events.add("shock: {when: g0 == 0, after: {rate: rare}, set: {g0: " + failed + "}}");
      return String.join(" or ", lost);
    }
    int feeds = random.nextInt(1, 3);
    group("feed", feeds, feeds == 1 ? "rare" : "sqrt(rare) / 10", spread(1, 50));
    idle = "feed + " + idle;
    if (family == Pitfall.RIVAL_PARTS) {
      return String.join(" or ", lost) + " or feed == " + feeds;
    }
    int limit = random.nextInt(4, 7);
    return String.join(" + ", names) + " + " + random.nextInt(2, limit) + " * feed >= " + limit;
  }

  /** A busy queue with a long buffer beside a quiet one with a short buffer. */
  private String rivalQueues() {
    int capacity = random.nextInt(14, 28);
    int few = random.nextInt(2, 5);
    station(
        "a", "arrivals: {rate: " + number(spread(0.25, 0.5)) + "}, service: " + law(1), capacity);
    station(
        "b", "arrivals: {rate: rare ^ (1 / " + few + ") / 5}, service: " + law(spread(1, 5)), few);
    return pick(
        "a == " + capacity + " or b == " + few, "max(a - " + capacity + ", b - " + few + ") >= 0");
  }

  /**
   * Two queues, side by side or in tandem, either of which is about as likely to make up a total.
   */
  private String totalOfQueues() {
    int limit = random.nextInt(12, 23);
    double load = spread(0.25, 0.45);
    boolean tandem = random.nextBoolean();
    int weight = tandem ? 1 : random.nextInt(1, 4);
    double other = Math.pow(load, weight) * spread(0.85, 1.15);
    String route = tandem ? ", route: {b: 1}" : "";
    String arrivals = tandem ? "" : "arrivals: {rate: " + number(other) + "}, ";
    station("a", "arrivals: {rate: " + number(load) + "}, service: " + law(1) + route, limit);
    station("b", arrivals + "service: " + law(tandem ? other / load : 1), limit);
    return "a + " + weight + " * b >= " + limit;
  }

  /** A queue whose arrivals speed up once it is long, as retries make them. */
  private String congestion() {
    int barrier = random.nextInt(10, 22);
    int capacity = barrier + random.nextInt(6, 90);
    String rate =
        "\"if(a < "
            + barrier
            + ", "
            + number(spread(0.25, 0.45))
            + ", "
            + number(spread(1.2, 1.8))
            + ")\"";
    station("a", "arrivals: {rate: " + rate + "}, service: " + law(1), capacity);
    return pick("a >= " + barrier, "a == " + capacity, "a < " + barrier);
  }

  private String question(String target) {
    String quoted = "\"" + target + "\"";
    if (target.contains(" < ")) {
      return "{steady-state: " + quoted + "}";
    }
    return pick(
        "{steady-state: " + quoted + "}",
        "{steady-state: " + quoted + "}",
        "{mean-time-to: " + quoted + "}",
        "{reach: " + quoted + ", before: " + idle + "}",
        "{reach: " + quoted + ", within: " + number(spread(30, 300)) + "}",
        "{holds: " + quoted + ", at: " + number(spread(30, 100)) + "}");
  }

  private void mode(String name, String condition, String onset, double duration) {
    variables.add(name + ": {max: 1}");
    events.add(
        name + "_on: {when: " + condition + ", after: " + onset + ", set: {" + name + ": 1}}");
    events.add(
        name
            + "_off: {when: "
            + name
            + " == 1, after: "
            + law(duration)
            + ", set: {"
            + name
            + ": 0}}");
  }

  private void group(String name, int size, String rate, double repair) {
    variables.add(name + ": {max: " + size + "}");
    events.add(
        String.format(
            Locale.ROOT,
            "fail_%1$s: {when: %1$s < %2$d, after: {rate: (%2$d - %1$s) * %3$s}, change: {%1$s: 1},"
                + " tags: [failure]}",
            name,
            size,
            rate));
    events.add(
        String.format(
            Locale.ROOT,
            "mend_%1$s: {when: %1$s > 0, after: %2$s, change: {%1$s: -1}, tags: [repair]}",
            name,
            law(repair)));
  }

  private void station(String name, String keys, int capacity) {
    stations.add(name + ": {" + keys + ", capacity: " + capacity + "}");
  }

  private String law(double mean) {
    return pick(
        "{mean: " + number(mean) + "}",
        "{distribution: erlang, phases: " + random.nextInt(2, 4) + ", mean: " + number(mean) + "}",
        "{distribution: hyperexponential, probabilities: [0.8, 0.2], rates: ["
            + number(2 / mean)
            + ", "
            + number(1 / (3 * mean))
            + "]}");
  }

  /** Uniform on a logarithmic scale. */
  private double spread(double low, double high) {
    return low * Math.pow(high / low, random.nextDouble());
  }

  private String pick(String... choices) {
    return choices[random.nextInt(choices.length)];
  }

  private static String number(double value) {
    return String.format(Locale.ROOT, "%.3g", value);
  }

  private static String section(String key, List<String> lines) {
    return lines.isEmpty() ? "" : key + ":\n  " + String.join("\n  ", lines) + "\n";
  }
}
