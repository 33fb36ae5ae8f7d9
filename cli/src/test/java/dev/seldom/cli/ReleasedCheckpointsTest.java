package dev.seldom.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Opens the checkpoints that release 0.1.0 wrote. */
class ReleasedCheckpointsTest {
  private static final Path FIXTURES = Path.of("src/test/resources/dev/seldom/cli/format-1");

  /** A 95% interval that is this many times as wide spans four standard errors each way. */
  private static final double WIDENING = 2;

  @TempDir Path folder;

  /** A row of {@code runs.csv}. The command is a model, a question, a method and its options. */
  record SavedRun(
      String name, List<String> command, long seed, int batches, double estimate, double exact) {
    static SavedRun parse(String line) {
      String[] cells = line.split(";", -1);
      return new SavedRun(
          cells[0],
          List.of(cells[1].split(" ", -1)),
          Long.parseLong(cells[2]),
          Integer.parseInt(cells[3]),
          Double.parseDouble(cells[4]),
          cells[5].isEmpty() ? Double.NaN : Double.parseDouble(cells[5]));
    }

    Path model() {
      return FIXTURES.resolve(command.get(0) + ".yaml");
    }

    @Override
    public String toString() {
      return name;
    }
  }

  static Stream<SavedRun> all() throws IOException {
    return Files.readAllLines(FIXTURES.resolve("runs.csv")).stream().skip(1).map(SavedRun::parse);
  }

  static Stream<SavedRun> interrupted() throws IOException {
    return all().filter(run -> !run.name().startsWith("done-") && !Double.isNaN(run.exact()));
  }

  /** The run is cancelled from the start, so only the file can supply these digits. */
  @ParameterizedTest
  @MethodSource("all")
  void theSeedAndTheWorkDoneAreKept(SavedRun run) throws IOException {
    Invocation opened = open(run, run.model(), true);

    assertThat(opened.out()).as(opened.err()).isNotEmpty();
    assertThat(opened.json().get("seed").asLong()).isEqualTo(run.seed());
    assertThat(batches(result(opened))).isEqualTo(run.batches());
    assertThat(result(opened).get("estimate").asDouble())
        .isCloseTo(run.estimate(), within(1e-12 * run.estimate()));
  }

  @ParameterizedTest
  @MethodSource("interrupted")
  void samplingGoesOnUnderTheSavedPlanToTheRightAnswer(SavedRun run) throws IOException {
    JsonNode result = result(open(run, run.model(), false));
    double halfWidth = (result.get("upper").asDouble() - result.get("lower").asDouble()) / 2;

    assertThat(batches(result)).isGreaterThan(run.batches());
    assertThat(halfWidth).isLessThan(0.06 * run.exact());
    assertThat(result.get("estimate").asDouble())
        .isCloseTo(run.exact(), within(WIDENING * halfWidth));
  }

  @Test
  void aSweepKeepsItsPointsAndTakesMore() throws IOException {
    JsonNode sweep =
        Invocation.of(
                "run",
                FIXTURES.resolve("queue.yaml"),
                "--question=overflow",
                "--method=restart",
                "--sweep=L=8,10,12",
                "--checkpoint=" + copy("sweep"),
                "--json")
            .json();

    assertThat(sweep.get("seed").asLong()).isEqualTo(7);
    assertThat(sweep.at("/results/0/estimate").asDouble()).isEqualTo(0.003870595970362246);
    assertThat(sweep.at("/results/1/estimate").asDouble()).isCloseTo(1 / 1023.0, within(1e-4));
    assertThat(sweep.at("/results/2/estimate").asDouble()).isEqualTo(2.449086056823902E-4);
  }

  /** Each edit shows only inside a Java object: the network's behavior, or the measure. */
  @ParameterizedTest
  @CsvSource({
    "customers-restart, rate: 2, rate: 2.5",
    "classes, phases: 2, phases: 3",
    "classes, preemptive-priority, priority",
    "classes, probability: 0.9, probability: 0.8",
    "blocking, last-come, first-come",
    "blocking, when-full: retry, when-full: drop",
    "farm, rate: 5, rate: 6",
    "closed, shape: 0.5, shape: 0.6",
    "steered, hazard: 0.9, hazard: 0.8",
    "given-in-file, q.service: {rate: 1}, q.service: {rate: 1.5}"
  })
  void anotherModelIsStillRefused(String name, String before, String after) throws IOException {
    SavedRun run = named(name);
    String edited = Files.readString(run.model()).replace(before, after);
    Invocation opened = open(run, Files.writeString(folder.resolve("edited.yaml"), edited), true);

    assertThat(opened.status()).isEqualTo(ExitStatus.BAD_INPUT);
    assertThat(opened.err()).contains("another model");
  }

  private static SavedRun named(String name) throws IOException {
    return all().filter(run -> run.name().equals(name)).findFirst().orElseThrow();
  }

  private Invocation open(SavedRun run, Path model, boolean cancelled) throws IOException {
    List<String> command = run.command();
    List<Object> arguments = new ArrayList<>(List.of("run", model, "--json"));
    arguments.addAll(List.of("--question", command.get(1), "--method", command.get(2)));
    arguments.addAll(List.of("--checkpoint", copy(run.name())));
    command.stream().skip(3).forEach(option -> arguments.add("--option=" + option));
    return Invocation.on(false, () -> cancelled, arguments.toArray());
  }

  private Path copy(String name) throws IOException {
    return Files.copy(FIXTURES.resolve(name + ".checkpoint"), folder.resolve("copy"));
  }

  private static JsonNode result(Invocation run) throws IOException {
    return run.json().at("/results/0");
  }

  private static int batches(JsonNode result) {
    return result.at("/figures/batches").asInt();
  }
}
