package dev.seldom.jmt.internal;

import static dev.seldom.jmt.internal.Jsim.part;
import static dev.seldom.jmt.internal.Jsim.rate;
import static dev.seldom.jmt.internal.Jsim.section;
import static dev.seldom.jmt.internal.Jsim.value;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** Tasks take exponential times of mean 1 at two delays, so the last of n takes 1 + ... + 1/n. */
class ForkTest extends JmtTestBase {
  private static final String ALL = part("NormalJoin");
  private static final String ONE_EACH = value("jobsPerLink", 1);

  @Test
  void aCustomerWaitsForAllItsTasks() throws IOException {
    Jsim model =
        open(value("jobsPerLink", 2), ALL)
            .measure("System Response Time", "", "")
            .measure("Fork Join Response Time", "split", "")
            .measure("System Number of Customers", "", "")
            .measure("Number of Customers", "a", "")
            .measure("Throughput", "join", "");
    assertEstimates(model, 25 / 12.0, 25 / 12.0, 25 / 6.0, 4, 2);
  }

  @Test
  void aQuorum() throws IOException {
    assertEstimates(
        open(ONE_EACH, part("PartialJoin", value("numRequired", 1)))
            .measure("System Response Time", "", ""),
        0.5);
  }

  @Test
  void eachLinkDrawsItsOwnTasks() throws IOException {
    String strategy = part("ProbabilitiesFork", part("links", link("a", 1, 1), link("b", 0.5, 2)));
    String fork =
        value("isSimplifiedFork", false)
            + new Jsim().open("jobs", 0).byClass("ForkStrategy", strategy);
    assertEstimates(open(fork, ALL).measure("System Response Time", "", ""), (1 + 11 / 6.0) / 2);
  }

  @Test
  void aTaskIsRouted() throws IOException {
    Jsim model =
        open(ONE_EACH, ALL).queued("r", TUNNEL, RANDOM).path("split", "r", "a").path("r", "b");
    assertEstimates(model.measure("System Response Time", "", ""), 11 / 6.0);
  }

  @Test
  void aClosedCycleCountsCustomersAndNotTasks() throws IOException {
    Jsim model = new Jsim().closed("jobs", 5, "think");
    forked(model, ONE_EACH, ALL)
        .queued("think", model.server("Delay", 1, rate(1)), RANDOM)
        .path("join", "think", "split")
        .measure("System Response Time", "", "")
        .measure("Fork Join Response Time", "split", "")
        .measure("Fork Join Number of Customers", "split", "");
    assertEstimates(model, 2.5, 1.5, 3);
  }

  @Test
  void whatHasNoEqualIsRefusedByName() throws IOException {
    assertRefused(open(ONE_EACH + value("block", 3), ALL), "a finite capacity at the fork 'split'");
    assertRefused(open(ONE_EACH, part("GuardJoin")), "GuardJoin at the join 'join'");
    assertRefused(open(ONE_EACH, ALL).path("a", "split"), "again and again");
    assertRefused(
        open(ONE_EACH, ALL)
            .add("<blockingRegion name='r'><regionNode nodeName='split'/></blockingRegion>"),
        "'split' in the finite capacity region 'r'");
  }

  private void assertRefused(Jsim model, String message) throws IOException {
    Path file = save(model);
    assertThatThrownBy(() -> SELDOM.read(file)).hasMessageContaining(message);
  }

  private static String link(String node, double probability, int tasks) {
    return part(
        "OutPath",
        part("outUnitProbability", value("stationName", node), value("probability", probability)),
        part("JobsPerLinkDis", part("entry", value("numbers", tasks), value("probability", 1))));
  }

  private static Jsim open(String fork, String join) {
    return forked(new Jsim().open("jobs", 0), fork, join)
        .source("in", RANDOM, rate(2))
        .sink("out")
        .path("in", "split")
        .path("join", "out");
  }

  private static Jsim forked(Jsim model, String fork, String join) {
    String delay = model.server("Delay", 1, rate(1));
    return model
        .node("split", model.queue(-1, "drop", "TailStrategy"), TUNNEL, section("Fork", fork))
        .node(
            "join",
            section("Join", model.byClass("JoinStrategy", join)),
            TUNNEL,
            model.router(RANDOM))
        .queued("a", delay, RANDOM)
        .queued("b", delay, RANDOM)
        .path("split", "a", "join")
        .path("split", "b", "join");
  }
}
