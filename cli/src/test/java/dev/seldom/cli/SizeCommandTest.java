package dev.seldom.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SizeCommandTest {
  /** An M/M/1/K queue, which at load 1/2 is full with probability 1 / (2^(K+1) - 1). */
  private static final String QUEUE =
      """
      seldom: 1
      parameters: {K: 4, load: 0.5}
      stations:
        a: {arrivals: {rate: load}, service: {rate: 1}, capacity: K}
      questions:
        full: {steady-state: a == K}
        mean: {average: a}
      """;

  /** 1/15 at K = 3 is 2% below it, so that the search has to refine that point. */
  private static final String SAMPLED =
      "--question=full --vary=K=1:4 --at-most=0.068 --method=monte-carlo --json";

  @TempDir Path folder;
  private Path model;

  @BeforeEach
  void writeModel() throws IOException {
    model = Files.writeString(folder.resolve("queue.yaml"), QUEUE);
  }

  private Invocation size(String flags, Object... more) {
    return Invocation.of(
        Stream.of(Stream.of("size", model), Stream.of(flags.split(" ")), Stream.of(more))
            .flatMap(arguments -> arguments)
            .toArray());
  }

  @Test
  void jsonIsASweepWithTheSize() throws IOException {
    Path csv = folder.resolve("points.csv");
    Invocation run =
        size("--question=full --vary=K=1:40 --at-most=1e-9 --seed=7 --json --csv", csv);

    assertThat(run.status()).as(run.err()).isZero();
    JsonNode json = run.json();
    assertThat(json.get("seed").asInt()).isEqualTo(7);
    assertThat(json.get("sweep").asText()).isEqualTo("K");
    assertThat(json.get("size").toString())
        .startsWith("{\"parameter\":\"K\",\"value\":29,\"status\":\"converged\"")
        .contains("\"outcome\":\"found\",\"neighbour\":28");
    assertThat(json.get("results").findValuesAsText("K")).contains("28", "29");
    assertThat(Files.readAllLines(csv)).hasSize(1 + json.get("results").size());
  }

  @Test
  void aRealRangeGivesTheGreatestLoad() throws IOException {
    // With one place the queue is full for load / (1 + load) of the time.
    JsonNode size =
        size("--question=full --set=K=1 --vary=load=0.1:2 --at-most=0.3 --seed=1 --json")
            .json()
            .get("size");

    assertThat(size.get("value").asDouble()).isBetween(0.9999 * 3 / 7, 3.0 / 7);
  }

  @Test
  void aTargetOutsideTheRangeIsSaidInWords() {
    Invocation run = size("--question=mean --vary=K=1:5 --at-least=1");

    assertThat(run.status()).isEqualTo(3);
    assertThat(run.out()).contains("No value of K from 1 to 5 has mean at least 1.");
  }

  @Test
  void aSeedOrACheckpointRepeatsTheSearch() throws IOException {
    Path checkpoint = folder.resolve("size.checkpoint");
    JsonNode plain = size(SAMPLED, "--seed=3").json();
    JsonNode saved = size(SAMPLED, "--seed=3", "--threads=1", "--checkpoint", checkpoint).json();
    JsonNode resumed = size(SAMPLED, "--checkpoint", checkpoint).json();

    assertThat(plain.at("/size/value").asInt()).isEqualTo(3);
    assertThat(List.of(saved.findValues("estimate"), resumed.findValues("estimate")))
        .containsOnly(plain.findValues("estimate"));
    assertThat(size(SAMPLED, "--seed=4", "--checkpoint", checkpoint).err())
        .contains("the checkpoint belongs to seed 3");
  }

  @Test
  void ctrlCGivesTheRangeSoFar() throws IOException {
    Object[] arguments =
        Stream.concat(Stream.of("size", model), Stream.of(SAMPLED.split(" "))).toArray();
    Invocation run = Invocation.on(false, () -> true, arguments);

    assertThat(run.status()).isEqualTo(3);
    assertThat(run.json().get("size").toString())
        .contains("\"value\":null", "\"lower\":1,\"upper\":4", "cancelled");
  }

  @ParameterizedTest
  @CsvSource({
    "--vary=K=1:9 --at-most=1, Give --question with one of full",
    "--question=full --vary=K=1:9, Give either --at-most or --at-least",
    "--question=full --vary=K=1:9 --at-most=1 --at-least=0, Give either --at-most or --at-least",
    "--question=full --vary=K=1:9 --at-most=low, --at-most cannot be 'low'",
    "--question=full --vary=K=1:9:2 --at-most=1, NAME=FROM:TO",
    "--question=full --vary=K=9:1 --at-most=1, the lower one first",
    "--question=full --vary=N=1:9 --at-most=1, no parameter 'N'",
    "--question=full --vary=K=1:9 --at-most=1 --set=K=2, both set and varied",
    "--question=full --vary=K=1:9 --at-most=1 --sweep=load=1:2, --sweep is not for 'size'"
  })
  void badInputIsExplained(String flags, String message) {
    Invocation run = size(flags);

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(message);
    assertThat(run.out()).isEmpty();
  }
}
