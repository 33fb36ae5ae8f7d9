package dev.seldom.examples;

import static org.assertj.core.api.Assertions.assertThat;

import dev.seldom.Seldom;
import dev.seldom.internal.copying.CopyCheck;
import dev.seldom.internal.kernel.CompilingKernel;
import dev.seldom.model.Model;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The behaviors that come with Seldom pass its check of copies, though they recycle records. */
class CopiesTest {
  private static final Seldom SELDOM = Seldom.create();
  private static final String NETWORK =
      """
      seldom: 1
      classes: {high: {priority: 1}, low: {}}
      stations:
        front:
          discipline: %s
          servers: 2
          service: {distribution: uniform, min: 0.2, max: 1.4}
          classes: {high: {arrivals: {rate: 0.5}}, low: {arrivals: {rate: 0.4, batch: 2}}}
          route: {back: 0.8}
          %s
        back: {service: {distribution: deterministic, value: 0.6}, route: {front: 0.2}, %s}
      questions:
        late: {waiting-time: front, exceeds: 20}
      """;

  @TempDir Path folder;

  @Test
  void thePacketLinkPasses() {
    Model.Builder model = Model.builder("link");
    PacketLink.addTo(model);

    assertThat(CopyCheck.doubts(new CompilingKernel(), model.build())).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"fcfs", "lcfs", "random", "ps", "priority", "preemptive-priority"})
  void networksThatFollowCustomersPass(String discipline) throws IOException {
    for (String front : List.of("", "breakdowns: {uptime: {mean: 9}, repair: {rate: 1}}")) {
      for (String rule : List.of("drop", "block", "retry")) {
        String text = NETWORK.formatted(discipline, front, "capacity: 2, when-full: " + rule);
        Model model = SELDOM.read(Files.writeString(folder.resolve("model.yaml"), text)).model();

        assertThat(model.behavior()).isPresent();
        assertThat(CopyCheck.doubts(new CompilingKernel(), model)).as(text).isEmpty();
      }
    }
  }
}
