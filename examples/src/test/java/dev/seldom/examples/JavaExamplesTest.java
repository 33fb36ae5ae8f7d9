package dev.seldom.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.seldom.Seldom;
import dev.seldom.run.Result;
import dev.seldom.run.Settings;
import dev.seldom.run.Sizing;
import dev.seldom.run.Status;
import dev.seldom.run.Study;
import dev.seldom.sim.Trajectory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs the Java programs, and checks that the manual quotes them. */
class JavaExamplesTest {
  private static final Seldom SELDOM = Seldom.create();
  private static final Settings QUICK =
      Settings.defaults().withSeed(1).withPrecision(0.25).withMaxTime(Duration.ofMinutes(10));

  /** Twice the half-width is about four standard errors. */
  private static void assertAnswers(Result result, double expected) {
    assertThat(result.status()).as("%s", result.warnings()).isEqualTo(Status.CONVERGED);
    double width = result.upper() - result.lower();
    assertThat(result.estimate()).isCloseTo(expected, within(width + 1e-7 * expected));
  }

  @ParameterizedTest
  @ValueSource(strings = {"numeric", "restart", "cross-entropy"})
  void threeMethodsAnswerTheTandem(String method) {
    assertAnswers(Tandem.overflow(SELDOM, QUICK.withMethod(method)), 2.8722313e-25);
  }

  @Test
  void theBufferIsThatOfTheClosedForm() {
    // At load 1/2, a queue with K places loses 1 / (2^(K+1) - 1), which is 9.3e-10 for K = 29.
    Sizing sizing = BufferSize.smallest(SELDOM, QUICK);

    assertThat(sizing.status()).isEqualTo(Status.CONVERGED);
    assertThat(sizing.value()).isEqualTo(29);
  }

  @Test
  void urgentCallsWaitAsErlangSays() {
    // All four agents are busy with probability 4/23, and then the wait has the rate 4 - 1.
    assertAnswers(CallCentre.longWait(SELDOM, QUICK), 4.0 / 23 * Math.exp(-3 * 8));
  }

  @Test
  void thePumpsUnavailabilityDependsOnlyOnTheirMeanLifetime() {
    double[] weights = new double[9];
    weights[0] = 1;
    for (int down = 1; down <= 8; down++) {
      weights[down] = weights[down - 1] * (9 - down) * 0.01;
    }
    double expected = Arrays.stream(weights, 6, 9).sum() / Arrays.stream(weights).sum();
    Study pumps = RepairableSystem.study();
    assertAnswers(SELDOM.answer(pumps, pumps.query("unavailability"), QUICK), expected);
  }

  @Test
  void restartAgreesWithPlainSimulationOnLatePackets() {
    Result plain = PacketLink.late(SELDOM, 25, QUICK.withMethod("monte-carlo").withPrecision(0.1));
    Result split = PacketLink.late(SELDOM, 25, QUICK.withMethod("restart").withPrecision(0.1));
    double spread = Math.hypot(plain.upper() - plain.lower(), split.upper() - split.lower());
    assertThat(split.estimate()).isPositive().isCloseTo(plain.estimate(), within(spread));
  }

  @Test
  void recordersAgreeWithTheModel() {
    Watching.Recorder recorder = new Watching.Recorder();
    Trajectory run = SELDOM.start(Watching.packetLink(), 1, recorder);
    run.advance(500_000);
    assertThat(recorder.sourcesOn.mean(run.time())).isCloseTo(1, within(0.03));
    assertThat(recorder.delays.count() / run.time()).isCloseTo(0.4, within(0.015));
    assertThat(recorder.delays.min()).isCloseTo(6, within(1e-6));
    assertThat(recorder.quantiles.at(1)).isCloseTo(recorder.delays.max(), withinPercentage(1));
  }

  @Test
  void aTraceNamesClocksAndPayloads() {
    assertThat(String.join("\n", Watching.trace(SELDOM, Watching.packetLink())))
        .contains("turn on", "Born", "Acknowledged");
  }

  @Test
  void theManualQuotesThesePrograms() throws IOException {
    StringBuilder programs = new StringBuilder();
    try (Stream<Path> files = Files.walk(Path.of("src"))) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        programs.append(unindented(Files.readString(file)));
      }
    }
    String manual =
        Files.readString(Path.of("../docs/java-api.md"))
            + Files.readString(Path.of("../docs/simulations.md"));
    List<String> blocks =
        Pattern.compile("```java\\R(.*?)```", Pattern.DOTALL)
            .matcher(manual)
            .results()
            .map(block -> unindented(block.group(1)))
            .toList();
    assertThat(blocks).isNotEmpty().allSatisfy(block -> assertThat(programs).contains(block));
  }

  private static String unindented(String code) {
    return code.lines().map(String::strip).collect(Collectors.joining("\n"));
  }
}
