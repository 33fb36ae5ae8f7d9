package dev.seldom.networks.internal.importance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.seldom.model.Topology;
import dev.seldom.model.Variable;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The values that the paper states or that its formula (7) gives. */
class CoefficientsTest {
  private static final Topology FEEDBACK =
      new Topology(
          List.of(node(0, 1, 5, 7.5), node(1, 1, 5, 15)),
          List.of(new Topology.Link(0, 1, 0.8), new Topology.Link(1, 0, 0.8)));

  @Test
  void feedbackNetworkHasThePublishedCoefficients() {
    assertThat(new Coefficients(FEEDBACK, new double[] {0.75, 0.22}).forTarget(1))
        .containsExactly(new double[] {0.19, 1}, within(0.006));
    assertThat(new Coefficients(FEEDBACK, new double[] {2.0 / 3, 1.0 / 3}).forTarget(1))
        .containsExactly(new double[] {0.36, 1}, within(0.006));
  }

  @Test
  void tandemCoefficientsAreRatiosOfLogLoadsThatNeverRiseUpstream() {
    double second = Math.log(0.5) / Math.log(1.0 / 3);
    assertThat(tandem(0.9, 2.0 / 3, 0.5, 1.0 / 3))
        .containsExactly(new double[] {0, 1 - second, second, 1}, within(1e-12));
    assertThat(tandem(0.9, 0.2, 0.5, 1.0 / 3))
        .containsExactly(new double[] {0, second, second, 1}, within(1e-12));
    assertThat(tandem(0.9, 0.2, 0.25, 1.0 / 3)).containsExactly(0, 1, 1, 1);
  }

  private static double[] tandem(double... loads) {
    Topology topology =
        new Topology(
            IntStream.range(0, 4).mapToObj(i -> node(i, i == 0 ? 1 : 0, 1, 1 / loads[i])).toList(),
            IntStream.range(0, 3).mapToObj(i -> new Topology.Link(i, i + 1, 1)).toList());
    return new Coefficients(topology, loads).forTarget(3);
  }

  private static Topology.Node node(int index, double arrivals, double throughput, double rate) {
    Variable population = new Variable("q" + index, index, 0, 0, Variable.UNLIMITED);
    return new Topology.Node(
        population.name(), population, arrivals, throughput, rate, 1, Variable.UNLIMITED);
  }
}
