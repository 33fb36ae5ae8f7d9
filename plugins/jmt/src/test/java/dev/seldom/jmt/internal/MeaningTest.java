package dev.seldom.jmt.internal;

import static dev.seldom.jmt.internal.Jsim.part;
import static dev.seldom.jmt.internal.Jsim.rate;
import static dev.seldom.jmt.internal.Jsim.time;
import static dev.seldom.jmt.internal.Jsim.value;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Indices mean what they mean in JMT. */
class MeaningTest extends JmtTestBase {
  @Test
  void aBlockedCustomerCountsDownstream() throws IOException {
    Jsim model = new Jsim().open("jobs", 0).source("in", RANDOM, rate(1)).sink("out");
    String server = model.server("Server", 1, rate(1));
    model
        .node("a", model.queue(1, "drop", "TailStrategy"), server, model.router(RANDOM))
        .node("b", model.queue(1, "BAS blocking", "TailStrategy"), server, model.router(RANDOM))
        .path("in", "a", "b", "out")
        .measure("Drop Rate", "a", "")
        .measure("System Throughput", "", "")
        .measure("Number of Customers", "b", "");
    assertAnswers(model, 8 / 15.0, 7 / 15.0, 3 / 5.0);
  }

  @Test
  void blockedCustomersQueueInARouter() throws IOException {
    Jsim model = new Jsim().open("jobs", 0).source("in", RANDOM, rate(1)).sink("out");
    model
        .queued("r", TUNNEL, RANDOM)
        .node(
            "q",
            model.queue(1, "BAS blocking", "TailStrategy"),
            model.server("Server", 1, rate(2)),
            model.router(RANDOM))
        .path("in", "r", "q", "out")
        .measure("Number of Customers", "q", "")
        .measure("System Response Time", "", "");
    assertEstimates(model, 1 / 2.0 + 1 / 4.0, 1);
  }

  @Test
  void residenceTimeIsPerCompletionOfTheChain() throws IOException {
    assertEstimates(
        switching(0.25)
            .measure("Residence Time", "a", "A")
            .measure("Residence Time", "b", "A")
            .measure("Residence Time", "b", "B"),
        2,
        1.5,
        0.5);
    assertEstimates(
        switching(1).measure("Residence Time", "a", "A").measure("Throughput", "switch", "B"),
        2,
        0.5);
  }

  @Test
  void aCycleTakesInTheWholeChain() throws IOException {
    Jsim model = new Jsim().closed("A", 1, "think").closed("B", 0, "think");
    String swap = classSwitch(model, new double[] {0, 1}, new double[] {1, 0});
    model
        .queued("think", model.server("Delay", 1, rate(1)), RANDOM)
        .queued("q", model.server("Server", 1, rate(2)), RANDOM)
        .queued("there", swap, RANDOM)
        .queued("back", swap, RANDOM)
        .path("think", "there", "q", "back", "think")
        .measure("System Response Time", "", "A")
        .measure("Residence Time", "q", "B");
    assertAnswers(model, 1.5, 0.5);
  }

  @Test
  void queueTimeLeavesOutTheWaitForRoom() throws IOException {
    String xml = oneQueue(2, rate(1)).measure("Queue Time", "q", "").toString();
    assertAnswers(xml.replaceFirst(">1.0<", ">0.8<").replace(">drop<", ">waiting queue<"), 0.8);
  }

  @Test
  void queueTimeUnderPreemptionIsPerVisit() throws IOException {
    Jsim model = new Jsim().open("high", 1).open("low", 0).source("in", RANDOM, rate(0.3));
    String policy = "FCFSPRStrategyPriority";
    String server =
        with(
            model.server("PreemptiveServer", 1, rate(1)),
            model.byClass("preemptiveStrategies", part(policy)));
    model
        .node("q", model.queue(-1, "drop", policy), server, model.router(RANDOM))
        .sink("out")
        .path("in", "q", "out")
        .measure("Queue Time", "q", "low");
    assertAnswers(model, 18 / 7.0);
  }

  @Test
  void theSettingsOfVersion15AreReadWhileTheyAreOff() throws IOException {
    Jsim model = new Jsim().open("jobs", 0).source("in", RANDOM, rate(1));
    String advanced =
        "<parameter map='true' name='advancedFeatures'>"
            + model.byClass("classParallelism", value("serverParallelism", "1 "))
            + "</parameter>";
    model
        .queued(
            "q",
            with(model.server("PSServer", 1, rate(2)), advanced + value("PSPriorityUsed", false)),
            RANDOM)
        .sink("out")
        .path("in", "q", "out")
        .measure("Number of Customers", "q", "");
    assertAnswers(model, 1);
    Path parallel = save(model.toString().replace(">1 <", ">2<"));
    assertThatThrownBy(() -> SELDOM.read(parallel)).hasMessageContaining("classParallelism");
  }

  @Test
  void customersStartAndCycleAtARouter() throws IOException {
    Jsim model = new Jsim().closed("jobs", 2, "r");
    model
        .queued("r", TUNNEL, RANDOM)
        .queued("q", model.server("Server", 1, rate(2)), RANDOM)
        .path("r", "q", "r")
        .measure("System Throughput", "", "")
        .measure("System Power", "", "")
        .measure("Number of Customers", "r", "");
    assertEstimates(model, 2, 2, 0);
  }

  @Test
  void ratesAtSourcesRoutersAndSinks() throws IOException {
    Jsim model =
        oneQueue(-1, rate(2))
            .queued("r", TUNNEL, RANDOM)
            .sink("side")
            .path("in", "r", "side")
            .path("r", "q")
            .measure("Throughput", "in", "")
            .measure("Throughput", "r", "")
            .measure("Throughput per Sink", "side", "")
            .measure("System Drop Rate", "", "");
    assertThat(SELDOM.read(save(model)).queries()).hasSize(4);
    assertEstimates(
        model.toString().replaceFirst("<measure name='System Drop.*", ""), 1, 0.5, 0.25);
  }

  @Test
  void customersFromSeveralPlacesShareARoundRobin() throws IOException {
    Jsim model =
        new Jsim()
            .open("jobs", 0)
            .source("x", RANDOM, rate(0.5))
            .source("y", RANDOM, rate(0.5))
            .queued("r", TUNNEL, part("RoundRobinStrategy"))
            .sink("out")
            .path("x", "r")
            .path("y", "r");
    for (String name : List.of("a", "b")) {
      model
          .node(
              name,
              model.queue(1, "drop", "TailStrategy"),
              model.server("Server", 1, rate(1)),
              model.router(RANDOM))
          .path("r", name, "out");
    }
    assertEstimates(model.measure("System Drop Rate", "", ""), 1 / 4.0);
  }

  @Test
  void systemPower() throws IOException {
    assertEstimates(oneQueue(-1, rate(3)).measure("System Power", "", ""), 2);
  }

  @Test
  void normalServiceFollowsPollaczekKhinchine() throws IOException {
    String normal = time("Normal", value("mean", 0.5), value("standardDeviation", 0.1));
    assertEstimates(oneQueue(-1, normal).measure("Queue Time", "q", ""), 0.26);
  }

  @Test
  void aReplayedFileIsLookedForBesideTheModel() throws IOException {
    Files.writeString(folder.resolve("times.txt"), "0.25\n0.75\n");
    assertEstimates(
        oneQueue(-1, time("Replayer", value("fileName", "C:\\data\\times.txt")))
            .measure("Utilization", "q", ""),
        0.5);
  }

  @Test
  void renegingAtTheRateOfServiceEmptiesAQueueAsADelay() throws IOException {
    String reneging = rate(1).replace("ServiceTimeStrategy", "Reneging");
    assertEstimates(
        oneQueue(-1, rate(1))
            .measure("Number of Customers", "q", "")
            .toString()
            .replace(value("Impatience", "null"), reneging),
        1);
  }

  @Test
  void anIndexWithoutAnEqualIsSkippedWithAWarning() throws IOException {
    Jsim model =
        oneQueue(-1, rate(2)).measure("Tardi&#10;ness: x", "q", "").measure("Utilization", "q", "");
    assertAnswers(model, 0.5);
    assertThat(SELDOM.read(save(model)).model().warnings())
        .singleElement()
        .asString()
        .contains("ness: x' is skipped");
    assertThat(convert(model)).startsWith("# The measure 'Tardi\\u000Aness: x' is skipped");
  }

  private static String with(String section, String parameters) {
    return section.replace("</section>", parameters + "</section>");
  }

  private static Jsim switching(double share) {
    Jsim model = new Jsim().open("A", 0).open("B", 0).source("in", RANDOM, rate(0.5), NO_ARRIVALS);
    String server = model.server("Server", 1, rate(1));
    return model
        .queued("a", server, RANDOM)
        .queued("b", server, RANDOM)
        .queued(
            "switch",
            classSwitch(model, new double[] {1 - share, share}, new double[] {0, 1}),
            RANDOM)
        .sink("out")
        .path("in", "a", "switch", "b", "out");
  }
}
