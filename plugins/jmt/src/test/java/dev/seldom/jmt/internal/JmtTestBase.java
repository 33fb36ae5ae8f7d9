package dev.seldom.jmt.internal;

import static dev.seldom.jmt.internal.Jsim.part;
import static dev.seldom.jmt.internal.Jsim.rate;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.seldom.Seldom;
import dev.seldom.run.Query;
import dev.seldom.run.Result;
import dev.seldom.run.Settings;
import dev.seldom.run.Study;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;

abstract class JmtTestBase {
  static final Seldom SELDOM = Seldom.create();
  static final String RANDOM = part("RandomStrategy");

  static final String TUNNEL = Jsim.section("ServiceTunnel");
  static final String NO_ARRIVALS = part("ServiceTimeStrategy", "<value>null</value>");

  @TempDir Path folder;

  /** Arrivals at rate 1 to one server named q. */
  static Jsim oneQueue(int size, String service) {
    Jsim model = new Jsim().open("jobs", 0).source("in", RANDOM, rate(1));
    return model
        .node(
            "q",
            model.queue(size, "drop", "TailStrategy"),
            model.server("Server", 1, service),
            model.router(RANDOM))
        .sink("out")
        .path("in", "q", "out");
  }

  /** A class switch with one row of probabilities for each class. */
  static String classSwitch(Jsim model, double[]... rows) {
    String[] matrix =
        Stream.of(rows)
            .map(
                row ->
                    model.byClass(
                        "row",
                        DoubleStream.of(row)
                            .mapToObj(cell -> Jsim.value("cell", cell))
                            .toArray(String[]::new)))
            .toArray(String[]::new);
    return Jsim.section("ClassSwitch", model.byClass("matrix", matrix));
  }

  void assertAnswers(Object model, double... exact) throws IOException {
    assertAnswers(SELDOM.read(save(model)), exact);
  }

  static void assertAnswers(Study study, double... exact) {
    Settings settings = Settings.defaults().withMethod("numeric").withThreads(1);
    assertThat(
            study.queries().stream()
                .mapToDouble(query -> SELDOM.answer(study, query, settings).estimate())
                .toArray())
        .containsExactly(exact, within(1e-5));
  }

  /** For models that are no Markov chains. */
  void assertEstimates(Object model, double... exact) throws IOException {
    Study study = SELDOM.read(save(model));
    Settings settings =
        Settings.defaults()
            .withMethod("monte-carlo")
            .withThreads(1)
            .withSeed(1)
            .withPrecision(0.04)
            .withMaxTime(Duration.ofSeconds(20));
    Function<Query, Result> answerer = SELDOM.answerer(study, study.queries(), settings);
    assertThat(study.queries()).hasSize(exact.length);
    for (int i = 0; i < exact.length; i++) {
      Query query = study.queries().get(i);
      assertThat(answerer.apply(query).estimate())
          .as(query.name())
          .isCloseTo(exact[i], within(0.05 * exact[i]));
    }
  }

  Path save(Object xml) throws IOException {
    return Files.writeString(folder.resolve("m.jsimg"), xml.toString(), ISO_8859_1);
  }

  String convert(Object xml) throws IOException {
    Path file = save(xml);
    return SELDOM.reader(file).toYaml(file).orElseThrow();
  }
}
