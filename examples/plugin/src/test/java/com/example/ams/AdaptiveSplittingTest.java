package com.example.ams;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.seldom.Seldom;
import dev.seldom.model.Clock;
import dev.seldom.model.Model;
import dev.seldom.model.Question;
import dev.seldom.model.Variable;
import dev.seldom.run.Query;
import dev.seldom.run.Result;
import dev.seldom.run.Settings;
import dev.seldom.run.Status;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class AdaptiveSplittingTest {
  private static final int LEVEL = 30;

  private final Model.Builder builder = Model.builder("M/M/1");
  private final Variable queue = builder.variable("queue", 1, 0, LEVEL);
  private final Model model =
      builder
          .clock(Clock.withRate("arrival", 1).when(queue.lessThan(LEVEL)).then(queue.add(1)))
          .clock(Clock.withRate("service", 2).when(queue.atLeast(1)).then(queue.add(-1)))
          .build();
  private final Query overflow =
      Query.of("overflow", Question.reach(queue.atLeast(LEVEL)).before(queue.isEqualTo(0)))
          .withImportance(queue);
  private final Settings settings =
      Settings.defaults().withSeed(1).withThreads(1).withPrecision(0.1);

  /** Whole-numbered levels tie all the time, and so few replicas would magnify any bias. */
  @Test
  void isUnbiasedWithTiesAndCountsItsCopies() {
    MeterRegistry meters = new SimpleMeterRegistry();
    Result result =
        Seldom.builder()
            .meters(meters)
            .build()
            .answer(
                model,
                overflow,
                settings.withMethod("adaptive-splitting").withOption("replicas", "30"));
    assertRight(result);
    assertThat(meters.get("ams.copies").counter().count()).isPositive();
  }

  @Test
  void autoGivesItATurn() {
    Result result = Seldom.create().answer(model, overflow, settings);
    assertThat(result.choice().orElseThrow()).contains("adaptive-splitting");
    assertRight(result);
  }

  @Test
  void theManualQuotesThisModule() throws IOException {
    List<String> sources = new ArrayList<>(List.of(Files.readString(Path.of("pom.xml"))));
    try (Stream<Path> files = Files.walk(Path.of("src"))) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        sources.add(Files.readString(file));
      }
    }
    List<String> blocks =
        Pattern.compile("(?s)```(?:java|xml|text)\\R(.*?)```")
            .matcher(Files.readString(Path.of("../../docs/plugins.md")))
            .results()
            .map(block -> block.group(1))
            .toList();
    assertThat(blocks)
        .isNotEmpty()
        .allSatisfy(block -> assertThat(sources).anyMatch(source -> source.contains(block)));
  }

  private static void assertRight(Result result) {
    assertThat(result.status()).as("%s", result.warnings()).isEqualTo(Status.CONVERGED);
    assertThat(1 / (Math.pow(2, LEVEL) - 1))
        .isCloseTo(result.estimate(), within(result.upper() - result.lower()));
  }
}
