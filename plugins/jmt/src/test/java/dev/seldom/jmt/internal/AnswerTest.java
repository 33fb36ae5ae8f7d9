package dev.seldom.jmt.internal;

import static dev.seldom.jmt.internal.Jsim.entry;
import static dev.seldom.jmt.internal.Jsim.part;
import static dev.seldom.jmt.internal.Jsim.rate;
import static dev.seldom.jmt.internal.Jsim.section;
import static dev.seldom.jmt.internal.Jsim.time;
import static dev.seldom.jmt.internal.Jsim.value;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.seldom.run.Result;
import dev.seldom.run.Settings;
import dev.seldom.run.Study;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

/** JMT models give their closed forms, in the order of their measures. */
class AnswerTest extends JmtTestBase {
  @Test
  void aFiniteQueue() throws IOException {
    Jsim model = oneQueue(2, rate(2));
    for (String index :
        List.of(
            "Number of Customers",
            "Utilization",
            "Throughput",
            "Drop Rate",
            "Arrival Rate",
            "Response Time",
            "Queue Time")) {
      model.measure(index, "q", "");
    }
    model.measure("System Response Time", "", "jobs").measure("Throughput per Sink", "out", "");
    assertAnswers(model, 4 / 7.0, 3 / 7.0, 6 / 7.0, 1 / 7.0, 1, 2 / 3.0, 1 / 6.0, 2 / 3.0, 6 / 7.0);
  }

  @Test
  void coxianServiceFollowsPollaczekKhinchine() throws IOException {
    String coxian =
        time("CoxianDistr", value("lambda0", 8), value("lambda1", 2), value("phi0", 0.75));
    double mean = 1 / 8.0 + 0.25 / 2;
    double second = 2 / 64.0 + 0.25 * (2 / 16.0 + 2 / 4.0);
    assertAnswers(oneQueue(-1, coxian).measure("Queue Time", "q", ""), second / (2 * (1 - mean)));
  }

  @Test
  void aClosedNetworkFollowsMeanValueAnalysis() throws IOException {
    Jsim model = new Jsim().closed("users", 4, "think");
    model
        .queued("think", model.server("Delay", 1, rate(0.5)), RANDOM)
        .queued("cpu", model.server("PSServer", 1, rate(4)), RANDOM)
        .path("think", "cpu", "cpu", "think")
        .measure("System Throughput", "", "")
        .measure("System Response Time", "", "")
        .measure("Residence Time", "cpu", "users")
        .measure("Response Time", "cpu", "users");
    double queue = 0;
    double residence = 0;
    double throughput = 0;
    for (int users = 1; users <= 4; users++) {
      residence = 2 / 4.0 * (1 + queue);
      throughput = users / (2 + residence);
      queue = throughput * residence;
    }
    assertAnswers(model, throughput, 2 + residence, residence, residence / 2);
  }

  @Test
  void routersAndClassSwitchesBecomeRoutes() throws IOException {
    Jsim model = new Jsim().open("new", 0).open("old", 0);
    String row = model.byClass("row", value("cell", 0.25), value("cell", 0.75));
    String none = part("ServiceTimeStrategy", "<value>null</value>");
    String unscaled =
        part("EmpiricalStrategy", part("EmpiricalEntryArray", entry("switch", 1), entry("out", 3)));
    model
        .source("in", RANDOM, rate(1), none)
        .queued("q", model.server("Delay", 1, rate(2)), RANDOM)
        .queued("router", section("ServiceTunnel"), unscaled)
        .queued("switch", section("ClassSwitch", model.byClass("matrix", row)), RANDOM)
        .sink("out")
        .path("in", "q", "router", "switch", "q")
        .path("router", "out")
        .measure("Throughput", "q", "old")
        .measure("System Number of Customers", "", "")
        .measure("Residence Time", "q", "");
    assertAnswers(model, 1 / 4.0, 2 / 3.0, 2 / 3.0);
  }

  @Test
  void theHigherPriorityGoesFirst() throws IOException {
    Jsim model = new Jsim().open("low", 0).open("high", 1).source("in", RANDOM, rate(1));
    model
        .node(
            "q",
            model.queue(-1, "drop", "TailStrategyPriority"),
            model.server("Server", 1, rate(5)),
            model.router(RANDOM))
        .sink("out")
        .path("in", "q", "out")
        .measure("Queue Time", "q", "high");
    assertAnswers(model, 2 / 25.0 / (1 - 0.2));
  }

  @Test
  void roundRobinGivesEachLossSystemErlangArrivals() throws IOException {
    assertAnswers(twoSlots("RoundRobinStrategy"), 1 / 4.0);
  }

  @Test
  void theShortestQueueMakesOneErlangLossSystem() throws IOException {
    assertAnswers(twoSlots("ShortestQueueLengthRoutingStrategy"), 1 / 5.0);
  }

  @Test
  void theShortestQueueOverlooksThoseWhoWaitOutside() throws IOException {
    Path file =
        save(
            twoSlots("ShortestQueueLengthRoutingStrategy")
                .measure("Number of Customers", "a", "")
                .toString()
                .replace(">drop<", ">waiting queue<"));
    Study study = SELDOM.read(file);

    Result result =
        SELDOM.answer(
            study,
            study.query("Number of Customers"),
            Settings.defaults().withSeed(1).withPrecision(0.01));

    assertThat(result.estimate())
        .isCloseTo(meanLengthIfOnlyIdlenessShows(), within(result.upper() - result.lower() + 1e-4));
  }

  /** By the power method, for two queues with all rates 1. It would be 0.713 if lengths showed. */
  private static double meanLengthIfOnlyIdlenessShows() {
    int size = 30;
    double[][] law = new double[size + 1][size + 1];
    law[0][0] = 1;
    for (int step = 0; step < 1500; step++) {
      double[][] next = new double[size + 1][size + 1];
      for (int a = 0; a < size; a++) {
        for (int b = 0; b < size; b++) {
          double toFirst = (a == 0) == (b == 0) ? 0.5 : a == 0 ? 1 : 0;
          next[a + 1][b] += law[a][b] * toFirst / 3;
          next[a][b + 1] += law[a][b] * (1 - toFirst) / 3;
          next[Math.max(0, a - 1)][b] += law[a][b] / 3;
          next[a][Math.max(0, b - 1)] += law[a][b] / 3;
        }
      }
      law = next;
    }
    double mean = 0;
    for (int a = 0; a < size; a++) {
      mean += a * Arrays.stream(law[a]).sum();
    }
    return mean;
  }

  @Test
  void blockingAfterService() throws IOException {
    Jsim model = new Jsim().closed("parts", 2, "a");
    String server = model.server("Server", 1, rate(1));
    model
        .queued("a", server, RANDOM)
        .node("b", model.queue(1, "BAS blocking", "TailStrategy"), server, model.router(RANDOM))
        .path("a", "b", "a")
        .measure("Number of Customers", "a", "")
        .add(
            "<preload><stationPopulations stationName='a'><classPopulation population='2' refClass='parts'/></stationPopulations></preload>");
    // A blocked part counts at b, so a holds 0, 1 or 2 with equal chances.
    assertAnswers(model, 1);
  }

  private static Jsim twoSlots(String routing) {
    Jsim model = new Jsim().open("jobs", 0).source("in", part(routing), rate(1)).sink("out");
    for (String name : List.of("a", "b")) {
      model
          .node(
              name,
              model.queue(1, "drop", "TailStrategy"),
              model.server("Server", 1, rate(1)),
              model.router(RANDOM))
          .path("in", name, "out");
    }
    return model.measure("System Drop Rate", "", "");
  }
}
