package dev.seldom.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommandsTest {
  /** An M/M/1 queue at load 1/2, whose busy cycle reaches L with probability 1 / (2^L - 1). */
  private static final String QUEUE =
      """
      seldom: 1
      name: Café
      parameters: {L: 4}
      stations:
        a: {arrivals: {rate: 1}, service: {rate: 2}, initial: 1}
      questions:
        overflow: {reach: a >= L, before: a == 0}
        mean: {average: a}
      """;

  @TempDir Path folder;
  private Path model;

  @BeforeEach
  void writeModel() throws IOException {
    model = Files.writeString(folder.resolve("queue.yaml"), QUEUE);
  }

  @Test
  void jsonHasTheDocumentedFields() throws IOException {
    Invocation run =
        Invocation.of("run", model, "--method=monte-carlo", "--seed=7", "--set=L=3", "--json");

    assertThat(run.status()).isZero();
    assertThat(run.err()).isEmpty();
    JsonNode json = run.json();
    assertThat(json.get("seldom").asInt()).isEqualTo(1);
    assertThat(json.get("model").asText()).isEqualTo("Café");
    assertThat(json.get("seed").asInt()).isEqualTo(7);
    assertThat(json.get("parameters").toString()).isEqualTo("{\"L\":3}");
    assertThat(json.findValuesAsText("question")).containsExactly("overflow", "mean");
    JsonNode first = json.at("/results/0");
    assertThat(first.fieldNames())
        .toIterable()
        .contains("method", "status", "interval", "events", "seconds", "warnings");
    double width = first.get("upper").asDouble() - first.get("lower").asDouble();
    assertThat(first.get("estimate").asDouble()).isCloseTo(1.0 / 7, within(width));
  }

  @Test
  void thePrintedSeedRepeatsTheRun() {
    List<String> first = overflow("--method=monte-carlo").out().lines().toList();
    String seed = first.get(0).replace("Café (L = 4), seed ", "");

    assertThat(first.get(2)).startsWith("overflow = 0.06");
    assertThat(overflow("--method=monte-carlo", "--seed", seed).out()).contains(first.get(2));
  }

  @Test
  void autoSaysWhatItChose() {
    assertThat(overflow().out())
        .containsPattern("\n  auto +\\S+")
        .doesNotContainPattern("method +auto");
  }

  @Test
  void aSweepGivesEachResultItsParametersAndFillsTheFiles() throws IOException {
    Path csv = folder.resolve("out.csv");
    Path page = folder.resolve("out.html");
    JsonNode results =
        overflow("--sweep=L=10:30:10", "--method=numeric", "--json", "--csv", csv, "--report", page)
            .json()
            .get("results");

    assertThat(results).hasSize(3);
    for (JsonNode result : results) {
      double exact = 1 / (Math.pow(2, result.at("/parameters/L").asInt()) - 1);
      assertThat(result.get("estimate").asDouble()).isCloseTo(exact, withinPercentage(1e-3));
      assertThat(result.get("states").asLong()).isPositive();
    }
    assertThat(Files.readAllLines(csv)).hasSize(4);
    assertThat(Files.readString(page)).contains("Sweep of L");
  }

  @Test
  void aRefusedPointDoesNotCostTheOthers() throws IOException {
    Invocation run = overflow("--sweep=L=3,nonsense,5", "--json");

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("nonsense");
    assertThat(run.json().get("results")).hasSize(2);
  }

  @Test
  void anUnseenEventIsIncompleteAndShowsProgressOnATerminalOnly() throws IOException {
    Object[] command = {
      "run",
      model,
      "--question=overflow",
      "--set=L=200",
      "--method=monte-carlo",
      "--max-time=500ms",
      "--threads=1",
      "--json"
    };
    Invocation piped = Invocation.of(command);
    Invocation watched = Invocation.on(true, () -> false, command);

    assertThat(piped.status()).isEqualTo(3);
    assertThat(piped.err()).isEmpty();
    assertThat(watched.err()).contains("overflow: monte-carlo").endsWith("\r\033[K");
    assertThat(watched.json().at("/results/0/status").asText()).isEqualTo("incomplete");
  }

  @Test
  void anInterruptedRunGivesValidJsonAndSkipsTheRest() throws IOException {
    Invocation run =
        Invocation.on(
            false, () -> true, "run", model, "--method=monte-carlo", "--precision=1e-9", "--json");

    assertThat(run.status()).isEqualTo(3);
    assertThat(run.json().findValuesAsText("status")).containsExactly("incomplete");
  }

  @ParameterizedTest
  @CsvSource({
    "--method=nonesuch, nonesuch",
    "--question=nonesuch, nonesuch",
    "--set=nonesuch=1, nonesuch",
    "--option=nonesuch=1, nonesuch",
    "--precision=2, precision",
    "--confidence=95, confidence",
    "--max-time=soon, 30s",
    "--threads=0, thread",
    "--seed=x, --seed",
    "--sweep=L=5:1:1, step",
    "--csv=/nonesuch/out.csv, folder",
    "--plugins=/nonesuch, nonesuch",
    "--metrics-port=70000, 65535",
    "--presicion=0.1, --precision"
  })
  void badInputExitsWithTwoAndNoStackTrace(String flag, String hint) {
    Invocation run = Invocation.of("run", model, flag);

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).contains(hint).doesNotContain("\tat ");
  }

  @Test
  void neverWritesOverTheModel() {
    assertThat(overflow("--csv", model).status()).isEqualTo(2);
    assertThat(model).content(UTF_8).isEqualTo(QUEUE);
  }

  @Test
  void servesMetersOnLoopbackAndRefusesAPortInUse() throws IOException {
    assertThat(overflow("--metrics-port=0").err()).containsPattern("http://127.0.0.1:\\d+/metrics");
    try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      assertThat(overflow("--metrics-port", taken.getLocalPort()).status()).isEqualTo(2);
    }
  }

  @Test
  void validateShowsLoadsAndWhyAMethodDeclines() throws IOException {
    Files.writeString(model, QUEUE.replace("{rate: 2}", "{distribution: uniform, min: 0, max: 1}"));

    assertThat(Invocation.of("validate", model).out())
        .containsPattern("a +1 +unlimited +1 +0.5\n")
        .containsPattern("monte-carlo +applies")
        .containsPattern("numeric +no: .*a.service");
    assertThat(Invocation.of("validate", model, "--json").json().at("/loads/a").asDouble())
        .isEqualTo(0.5);
  }

  @Test
  void methodsListsAndExplains() {
    assertThat(Invocation.of("methods").out())
        .contains("auto", "monte-carlo", "restart", "options:");
    assertThat(Invocation.of("methods", "restart").out()).contains("--option ");
    assertThat(Invocation.of("methods", "nonesuch").status()).isEqualTo(2);
  }

  @Test
  void compareRunsEveryMethodThatApplies() throws IOException {
    JsonNode json =
        Invocation.of(
                "compare", model, "--question=overflow", "--seed=1", "--precision=0.2", "--json")
            .json();

    assertThat(json.get("results").findValuesAsText("method"))
        .contains("monte-carlo", "restart", "numeric");
    assertThat(json.get("disagreements")).isEmpty();
  }

  @Test
  void convertRefusesWhatIsYamlAlready() {
    assertThat(Invocation.of("convert", model).err()).contains("no conversion");
  }

  private Invocation overflow(Object... flags) {
    return Invocation.of(
        Stream.concat(Stream.of("run", model, "--question=overflow"), Stream.of(flags)).toArray());
  }
}
