package dev.seldom.jmt.internal;

import static dev.seldom.jmt.internal.Jsim.part;
import static dev.seldom.jmt.internal.Jsim.rate;
import static dev.seldom.jmt.internal.Jsim.time;
import static dev.seldom.jmt.internal.Jsim.value;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.seldom.model.Distribution;
import dev.seldom.model.Question;
import dev.seldom.run.Query;
import dev.seldom.run.Study;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ConversionTest extends JmtTestBase {
  @ParameterizedTest
  @CsvSource({
    "DeterministicDistr, t=0.5, 0.5, 0",
    "Uniform, min=1 max=4, 2.5, 0.75",
    "Erlang, alpha=8 r=2, 0.25, 0.03125",
    "HyperExp, p=0.25 lambda1=1 lambda2=4, 0.4375, 0.40234375",
    "GammaDistr, alpha=3 beta=0.5, 1.5, 0.75",
    "Weibull, alpha=2 r=0.5, 4, 80",
    "Pareto, alpha=3 k=2, 3, 3",
    "Lognormal, mu=-0.5 sigma=1, 1, 1.718281828"
  })
  void aLawKeepsItsMeanAndVariance(String family, String parameters, double mean, double variance)
      throws IOException {
    String[] values =
        Stream.of(parameters.split(" ", -1))
            .map(pair -> pair.split("=", -1))
            .map(pair -> value(pair[0], pair[1]))
            .toArray(String[]::new);
    Distribution law = serviceOf(time(family, values));
    assertThat(new double[] {law.mean(), law.variance()})
        .containsExactly(new double[] {mean, variance}, within(1e-8));
  }

  @Test
  void aPhaseTypeLaw() throws IOException {
    String generator = part("T", vector(-2, 1), vector(0, -4));
    assertThat(serviceOf(time("PhaseTypeDistr", part("alpha", vector(1, 0)), generator)).mean())
        .isCloseTo(0.5 + 0.5 / 4, within(1e-12));
  }

  @Test
  void modulatedArrivals() throws IOException {
    String bursts =
        time(
            "MMPP2Distr",
            value("lambda0", 1),
            value("lambda1", 2),
            value("sigma0", 3),
            value("sigma1", 4));
    assertThat(convert(oneQueue(-1, rate(9)).toString().replace(rate(1), bursts)))
        .contains("{rates: [1, 2], switching: [[0, 3], [4, 0]]}");
  }

  @ParameterizedTest
  @CsvSource({
    "HeadStrategy, last-come",
    "RandStrategy, random-order",
    "HeadStrategyPriority, last-come"
  })
  void theOrderOfServiceShowsInThePutStrategy(String strategy, String discipline)
      throws IOException {
    assertThat(convert(oneQueue(-1, rate(2)).toString().replace("TailStrategy", strategy)))
        .contains("discipline: " + discipline);
  }

  @Test
  void aWaitingQueueBoundsNothing() throws IOException {
    assertThat(convert(oneQueue(3, rate(2)).toString().replace(">drop<", ">waiting queue<")))
        .doesNotContain("capacity");
  }

  @Test
  void aWhatIfAnalysisIsNotPassedOverInSilence() throws IOException {
    String xml =
        oneQueue(3, rate(2))
            .toString()
            .replace("</sim>", "</sim><jmodel><parametric enabled='true'/></jmodel>");
    assertThat(SELDOM.read(save(xml)).model().name()).contains("without its what-if analysis");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Queue 1",
        "M/M/1",
        "Caf\u00e9: {a, b} #1",
        "total",
        "null",
        "1",
        "Bob&apos;s \"till\"",
        "to",
        "a\\b"
      })
  void theConvertedFileTakesANewQuestionWhateverTheNames(String name) throws IOException {
    String xml =
        oneQueue(3, rate(2))
            .measure("Number of Customers", "q", "")
            .toString()
            .replace("'q'", "'" + name + "'");
    Path yaml =
        Files.writeString(
            folder.resolve("m.yaml"), convert(xml) + "  full: {steady-state: total >= 3}\n");
    Study converted = SELDOM.read(yaml);
    Study original = SELDOM.read(save(xml));
    assertThat(converted.model().clocks()).hasToString(original.model().clocks().toString());
    assertThat(converted.queries())
        .extracting(Query::name)
        .containsExactly("Number of Customers", "full");
    assertThat(converted.queries().get(0).question())
        .isEqualTo(Question.average(original.model().variables().get(0)));
  }

  @Test
  void aByteOrderMarkOutranksTheDeclaration() throws IOException {
    String xml = oneQueue(3, rate(2)).toString().replace("'q'", "'caf\u00e9'");
    for (byte[] bytes : List.of(("\uFEFF" + xml).getBytes(UTF_8), xml.getBytes(UTF_16))) {
      Study study = SELDOM.read(Files.write(folder.resolve("m.jsimw"), bytes));
      assertThat(study.model().variables().get(0).name()).isEqualTo("caf\u00e9");
    }
  }

  private static String vector(double first, double second) {
    return part("vector", value("entry", first), value("entry", second));
  }

  private Distribution serviceOf(String time) throws IOException {
    return SELDOM.read(save(oneQueue(3, time))).model().clocks().stream()
        .flatMap(clock -> clock.law().stream())
        .findFirst()
        .orElseThrow();
  }
}
