package dev.seldom.jmt.internal;

import static dev.seldom.jmt.internal.Jsim.rate;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class RegionTest extends JmtTestBase {
  private static final String ONE = "<globalConstraint maxJobs='1'/>";

  @Test
  void aRegionThatDropsIsALossSystem() throws IOException {
    Jsim model =
        region(oneQueue(-1, rate(2)), ONE + "<dropRules jobClass='jobs' dropThisClass='true'/>")
            .measure("Drop Rate", "pool", "")
            .measure("Number of Customers", "pool", "")
            .measure("Throughput", "pool", "jobs");
    assertAnswers(model, 1 / 3.0, 1 / 3.0, 2 / 3.0);
  }

  @Test
  void thoseWhoWaitOutsideCountForTheRegionAndTheSystem() throws IOException {
    Jsim model =
        region(oneQueue(-1, rate(2)), ONE)
            .measure("Number of Customers", "q", "")
            .measure("Number of Customers", "pool", "")
            .measure("System Number of Customers", "", "")
            .measure("Queue Time", "pool", "")
            .measure("Response Time", "pool", "");
    assertEstimates(model, 0.5, 1, 1, 0.5, 1);
  }

  @Test
  void eachClassHasItsOwnLimit() throws IOException {
    Jsim model = new Jsim().open("A", 0).open("B", 0).source("in", RANDOM, rate(1));
    model.queued("q", model.server("Delay", 1, rate(1)), RANDOM).sink("out").path("in", "q", "out");
    region(
            model,
            "<globalConstraint maxJobs='-1'/><classConstraint jobClass='A' maxJobsPerClass='1'/><dropRules jobClass='A' dropThisClass='true'/>")
        .measure("System Drop Rate", "", "A")
        .measure("Drop Rate", "pool", "A")
        .measure("Number of Customers", "pool", "A")
        .measure("Throughput", "q", "B");
    assertEstimates(model, 0.5, 0.5, 1);
    assertThat(convert(model)).contains("not measured by class");
  }

  @Test
  void aRegionWithoutLimitsChangesNothing() throws IOException {
    assertEstimates(
        region(oneQueue(-1, rate(2)), "<globalConstraint maxJobs='-1'/>")
            .measure("Response Time", "pool", ""),
        1);
  }

  @Test
  void aCycleTakesInTheWaitOutside() throws IOException {
    Jsim model = new Jsim().closed("jobs", 2, "think");
    String delay = model.server("Delay", 1, rate(1));
    model.queued("think", delay, RANDOM).queued("q", delay, RANDOM).path("think", "q", "think");
    assertEstimates(region(model, ONE).measure("System Response Time", "", ""), 2.5);
  }

  @Test
  void weightsAreRefused() throws IOException {
    Path file =
        save(region(oneQueue(-1, rate(2)), ONE + "<classWeight jobClass='jobs' weight='2'/>"));
    assertThatThrownBy(() -> SELDOM.read(file)).hasMessageContaining("class weight");
  }

  private static Jsim region(Jsim model, String limits) {
    return model.add(
        "<blockingRegion name='pool'><regionNode nodeName='q'/>" + limits + "</blockingRegion>");
  }
}
