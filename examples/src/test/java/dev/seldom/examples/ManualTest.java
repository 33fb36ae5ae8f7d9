package dev.seldom.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.seldom.Seldom;
import dev.seldom.run.Result;
import dev.seldom.run.Settings;
import dev.seldom.run.Study;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The manual's links lead somewhere, and its first model gives the answer that it should. */
class ManualTest {
  private static final Path ROOT = Path.of("..");
  private static final Pattern LINK = Pattern.compile("]\\(([^):#]+)[^):]*\\)");

  static List<Path> pages() throws IOException {
    try (Stream<Path> files = Files.walk(ROOT.resolve("docs"))) {
      return Stream.concat(
              Stream.of(ROOT.resolve("README.md")),
              files.filter(file -> file.toString().endsWith(".md")))
          .toList();
    }
  }

  @ParameterizedTest
  @MethodSource("pages")
  void linksResolve(Path page) throws IOException {
    Stream<Path> broken =
        LINK.matcher(Files.readString(page))
            .results()
            .map(link -> page.resolveSibling(link.group(1)))
            .filter(Files::notExists);
    assertThat(broken).isEmpty();
  }

  @Test
  void theFirstModelHasTheLossOfItsClosedForm(@TempDir Path folder) throws IOException {
    String page = Files.readString(ROOT.resolve("docs/getting-started.md"));
    int start = page.indexOf("```yaml\n") + "```yaml\n".length();
    Path file =
        Files.writeString(
            folder.resolve("router.yaml"), page.substring(start, page.indexOf("```", start)));
    Seldom seldom = Seldom.create();
    Study study = seldom.read(file, Map.of("K", "1"));

    Result loss =
        seldom.answer(
            study, study.query("loss"), Settings.defaults().withSeed(1).withPrecision(1e-4));

    // The router's output is Poisson (Burke), so a link with one place is Erlang's loss system.
    assertThat(loss.estimate()).isCloseTo(0.5 / 1.5, withinPercentage(0.01));
  }
}
