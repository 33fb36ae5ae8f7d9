package dev.seldom.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The report speaks of a model in the terms of its file. */
class ReportTest {
  @TempDir Path folder;

  @Test
  void aNetworkThatFollowsItsCustomersHasItsLawsAndQuestionsInWords() throws IOException {
    String page =
        report(
            """
            stations:
              desk:
                arrivals: {rate: 1}
                service: {distribution: lognormal, mean: 0.5, sd: 0.25}
                discipline: last-come
                capacity: 6
            questions:
              late: {waiting-time: desk, exceeds: 0.5}
              busy: {utilisation: desk}
            """);

    assertThat(page)
        .contains("fraction of customers at desk for which <code>waiting time &gt; 0.5</code>")
        .contains("The utilisation at desk: ", "between arrivals", "exponential(rate 1)")
        .contains("lognormal(mu -0.804719, sigma 0.472381)", "last come, capacity 6")
        .contains("precision 20%", "seed 3", "--seed 3 --precision=0.2 --report '")
        .contains("<code>seldom run ");
  }

  @Test
  void aTreeHasItsGatesByNameAndOtherEventsBesideItsComponents() throws IOException {
    String page =
        report(
            """
            variables: {storm: {max: 1}}
            events:
              weather: {after: {rate: 7}, set: {storm: 1 - storm}}
            components:
              pump: {count: 2, life: {mean: 10}, repair: {rate: 4}}
            gates:
              stopped: {all: [pump]}
            questions:
              down: {steady-state: stopped}
            """);

    assertThat(page)
        .contains("fraction of time that <code>stopped has failed</code>")
        .contains(
            "exponential(rate 0.1)", "2 units", "exponential(rate 4)", "Other events", "weather")
        .doesNotContain("is repaired");
  }

  private String report(String model) throws IOException {
    Path file = Files.writeString(folder.resolve("model.yaml"), model);
    Path page = folder.resolve("my page.html");
    Invocation run = Invocation.of("run", file, "--seed", 3, "--precision=0.2", "--report", page);
    assertThat(run.status()).as(run.err()).isZero();
    return Files.readString(page);
  }
}
