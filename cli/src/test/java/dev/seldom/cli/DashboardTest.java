package dev.seldom.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.seldom.Seldom;
import dev.seldom.run.Settings;
import dev.seldom.run.Study;
import dev.seldom.spi.MeterServer;
import io.micrometer.core.instrument.MeterRegistry;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Holds the example dashboard and the manual to what a scrape shows. */
class DashboardTest {
  private static final Path ROOT = Path.of("..");
  private static final Pattern METER = Pattern.compile("seldom_\\w+");

  /** A label in a selector, a grouping, a legend or a variable's query. */
  private static final Pattern LABEL = Pattern.compile("(?:\\{+|by \\(|, (?=\\w+\\)))(\\w+)");

  private static List<String> scrape;

  @BeforeAll
  static void scrapeAfterTwoRuns() throws IOException {
    MeterServer server = Seldom.create().extensions(MeterServer.class).get(0);
    try (MeterServer.Endpoint endpoint =
        server.serve(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0))) {
      // Each has an engine of its own, which must take over the other's gauges.
      for (String method : List.of("restart", "cross-entropy")) {
        Seldom seldom = Seldom.builder().meters(endpoint.registry(MeterRegistry.class)).build();
        Study study =
            seldom.read(ROOT.resolve("examples/models/tandem2-population.yaml"), Map.of("L", "5"));
        seldom.answer(
            study,
            study.queries().get(0),
            Settings.defaults().withSeed(1).withPrecision(0.3).withMethod(method));
      }
      try (InputStream body =
          endpoint.uri().toURL().openConnection(Proxy.NO_PROXY).getInputStream()) {
        scrape = new String(body.readAllBytes(), UTF_8).lines().toList();
      }
    }
  }

  @Test
  void everyQueryReadsAMeterAndLabelsThatExist() throws IOException {
    JsonNode dashboard =
        new ObjectMapper().readTree(ROOT.resolve("examples/grafana/seldom.json").toFile());
    List<String> queries =
        new ArrayList<>(List.of(dashboard.at("/templating/list/1/query").asText()));
    for (JsonNode target : dashboard.findParents("expr")) {
      queries.add(target.get("expr").asText() + " " + target.get("legendFormat").asText());
    }

    assertThat(queries).hasSizeGreaterThan(dashboard.get("panels").size());
    for (String query : queries) {
      String meter = METER.matcher(query).results().findFirst().orElseThrow().group();
      // Prometheus adds the instance itself.
      List<String> labels =
          LABEL
              .matcher(query)
              .results()
              .map(label -> label.group(1) + "=")
              .filter(label -> !label.equals("instance="))
              .toList();
      assertThat(scrape)
          .as(query)
          .anyMatch(
              line -> line.matches(meter + "[{ ].*") && labels.stream().allMatch(line::contains));
    }
  }

  @Test
  void everyMeterHasHelpAndIsInTheManual() throws IOException {
    String manual = Files.readString(ROOT.resolve("docs/metrics.md"));
    List<String> meters =
        scrape.stream()
            .filter(line -> line.startsWith("# TYPE "))
            .map(line -> line.split(" ", -1)[2])
            .toList();

    assertThat(meters).contains("seldom_restart_retrials", "seldom_learning_iteration");
    for (String meter : meters) {
      assertThat(scrape).anyMatch(line -> line.matches("# HELP " + meter + " \\S.+"));
      assertThat(manual).contains("`" + meter.replaceFirst("_total$", "").replace('_', '.') + "`");
    }
    assertThat(scrape)
        .filteredOn(line -> line.startsWith("seldom_phase") && line.endsWith(" 1.0"))
        .containsExactly("seldom_phase{phase=\"done\",question=\"overflow\"} 1.0");
  }
}
