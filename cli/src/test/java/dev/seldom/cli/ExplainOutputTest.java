package dev.seldom.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExplainOutputTest {
  private static final String MODEL =
      """
      stations:
        <q>: {arrivals: {rate: 0.25}, service: {rate: 1}, capacity: 12}
      questions:
        late: {response-time: <q>, exceeds: 12}
      """;

  @TempDir Path folder;

  @Test
  void printsThePathDrawsItAndGivesItWholeInJson() throws IOException {
    Path model = Files.writeString(folder.resolve("queue.yaml"), MODEL);

    Path report = folder.resolve("report.html");
    String text =
        Invocation.of(
                "run", model, "--explain", "--seed", 1, "--precision", 0.3, "--report", report)
            .out();
    JsonNode path =
        Invocation.of("run", model, "--explain", "--seed", 1, "--precision", 0.3, "--json")
            .json()
            .at("/results/0/path");

    JsonNode steps = path.get("steps");
    assertThat(text)
        .contains(
            "A typical path to the target: the last " + (steps.size() - 1) + " events", "<q> = ");
    assertThat(path.get("variables")).map(JsonNode::asText).containsExactly("<q>");
    assertThat(steps.get(steps.size() - 1).get("event").asText()).isEqualTo("service");
    assertThat(steps.get(steps.size() - 1).get("time").asDouble()).isGreaterThan(12);
    assertThat(Files.readString(report))
        .contains("class=\"line curve0\" d=\"M", "&lt;q&gt;</li>")
        .doesNotContain("<q>");
  }
}
