package dev.seldom.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Opens the checkpoints that release 0.1.0 wrote for JMT files which it read differently. */
class ReleasedJmtCheckpointsTest {
  private static final Path FIXTURES = Path.of("src/test/resources/dev/seldom/cli/format-1");
  private static final String NUMBER = "--question=Number of Customers";

  private static final int CHECKSUM_BYTES = 32;

  @TempDir Path folder;

  /** The release saved 4/9, 4/9, 1/2, 2 and 0.276. */
  @ParameterizedTest
  @CsvSource({
    "blocking, Throughput, 0.466667",
    "blocking, Number of Customers, 0.6",
    "waiting, Queue Time, 0.25",
    "switching, Residence Time, 1",
    "shortest, Number of Customers, 0.277778"
  })
  void aCorrectedQuestionBeginsAnewBesideTheOldWork(String name, String question, double exact)
      throws IOException {
    Path checkpoint = copy(name);
    String before = contents(checkpoint);
    JsonNode result =
        run(model(name), checkpoint, false, "--question=" + question).json().at("/results/0");
    JsonNode again =
        run(model(name), checkpoint, true, "--question=" + question).json().at("/results/0");

    assertNear(result, exact);
    assertThat(result.get("warnings").toString()).contains("began anew");
    assertThat(again.get("estimate")).isEqualTo(result.get("estimate"));
    assertThat(contents(checkpoint).contains(entries(before))).isTrue();
  }

  /** The run is cancelled from the start, so only the file can supply these digits. */
  @ParameterizedTest
  @CsvSource({"waiting, 0.9960005409896243", "switching, 1.0025130310479835"})
  void anotherQuestionKeepsItsAnswer(String name, double saved) throws IOException {
    JsonNode result = run(model(name), copy(name), true, NUMBER).json().at("/results/0");

    assertThat(result.get("estimate").asDouble()).isEqualTo(saved);
    assertThat(result.get("warnings").toString()).doesNotContain("began anew");
  }

  @Test
  void anotherQuestionGoesOnFromItsBatches() throws IOException {
    Path checkpoint = copy("waiting");
    JsonNode before =
        run(model("waiting"), checkpoint, true, NUMBER, "--precision=0.004")
            .json()
            .at("/results/0");
    JsonNode after =
        run(model("waiting"), checkpoint, false, NUMBER, "--precision=0.004")
            .json()
            .at("/results/0");

    assertThat(before.at("/figures/batches").asInt()).isEqualTo(30);
    assertThat(after.at("/figures/batches").asInt()).isGreaterThan(30);
    assertNear(after, 1);
  }

  /** The release ran only the saved model, which has two servers. The sweep starts at one. */
  @Test
  void aWhatIfAnalysisKeepsTheSavedPoint() throws IOException {
    Path checkpoint = copy("what-if");
    JsonNode saved = run(model("what-if"), checkpoint, true, "--set=servers=2").json();
    JsonNode sweep = run(model("what-if"), checkpoint, false).json();

    assertThat(saved.at("/results/0/estimate").asDouble()).isEqualTo(0.2499962222507611);
    assertNear(sweep.at("/results/0"), 1 / 2.0);
    assertThat(sweep.at("/results/1/estimate")).isEqualTo(saved.at("/results/0/estimate"));
    assertThat(sweep.at("/results/1/parameters/servers").asInt()).isEqualTo(2);
    assertNear(sweep.at("/results/2"), 1 / 6.0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"blocking", "waiting", "switching", "what-if"})
  void anotherModelIsRefused(String name) throws IOException {
    String slower = Files.readString(model(name)).replace("<value>1.0<", "<value>0.9<");
    Path other = Files.writeString(folder.resolve("other.jsimg"), slower);
    Path checkpoint = copy(name);

    assertThat(run(other, checkpoint, true).err()).contains("another model");
    assertThat(checkpoint).hasSameBinaryContentAs(FIXTURES.resolve("jmt-" + name + ".checkpoint"));
  }

  /** Twice the half-width of a 95% interval is four standard errors. */
  private static void assertNear(JsonNode result, double exact) {
    double width = result.get("upper").asDouble() - result.get("lower").asDouble();

    assertThat(result.get("status").asText()).isEqualTo("converged");
    assertThat(result.get("estimate").asDouble()).isCloseTo(exact, within(width));
  }

  private static Invocation run(Path model, Path checkpoint, boolean cancelled, String... more) {
    Stream<Object> command =
        Stream.of("run", model, "--json", "--method=monte-carlo", "--checkpoint", checkpoint);
    return Invocation.on(false, () -> cancelled, Stream.concat(command, Stream.of(more)).toArray());
  }

  private static Path model(String name) {
    return FIXTURES.resolve("jmt-" + name + ".jsimg");
  }

  private Path copy(String name) throws IOException {
    return Files.copy(FIXTURES.resolve("jmt-" + name + ".checkpoint"), folder.resolve("copy"));
  }

  /** A character for each byte. */
  private static String contents(Path checkpoint) throws IOException {
    return Files.readString(checkpoint, StandardCharsets.ISO_8859_1);
  }

  /** They follow the method's name, the count of options and their own count. */
  private static String entries(String contents) {
    int start = contents.indexOf("monte-carlo") + "monte-carlo".length() + 2 * Integer.BYTES;
    return contents.substring(start, contents.length() - CHECKSUM_BYTES);
  }
}
