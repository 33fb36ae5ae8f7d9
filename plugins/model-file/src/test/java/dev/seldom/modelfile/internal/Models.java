package dev.seldom.modelfile.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;

import dev.seldom.Seldom;
import dev.seldom.model.Expr;
import dev.seldom.model.ExpressionReader;
import dev.seldom.model.InputException;
import dev.seldom.modelfile.ModelText;
import dev.seldom.run.Query;
import dev.seldom.run.Result;
import dev.seldom.run.Settings;
import dev.seldom.run.Status;
import dev.seldom.run.Study;
import dev.seldom.spi.Extensions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Reads and answers models for the tests. */
final class Models {
  static final Seldom SELDOM = Seldom.create();
  static final Extensions EXTENSIONS = SELDOM::extensions;
  static final Path ROOT = Path.of("../..");
  static final Path FROZEN = Path.of("src/test/resources/format-1");
  private static final String EXACT = "# = ";

  private Models() {}

  static Study read(String yaml) {
    return read(yaml, Map.of());
  }

  static Study read(String yaml, Map<String, String> overrides) {
    return new ModelText(yaml, FROZEN.resolve("m.yaml"), line -> "m.yaml:" + line)
        .read(overrides, EXTENSIONS);
  }

  static InputException fault(String yaml) {
    InputException fault = catchThrowableOfType(InputException.class, () -> read(yaml));
    assertThat(fault).as("the refusal of %s", yaml).isNotNull();
    return fault;
  }

  /** All that bears on the answers, so that two spellings of a model can be compared. */
  static String meaning(Study study) {
    return study.model().variables().stream()
            .map(v -> v + " " + v.initial() + " " + v.max())
            .toList()
        + " "
        + study.model().clocks()
        + study.queries().stream().map(query -> query.name() + query.question()).toList();
  }

  static List<Path> files(Path folder) throws IOException {
    try (Stream<Path> all = Files.list(folder)) {
      return all.filter(file -> file.toString().matches(".*\\.(yaml|json)")).sorted().toList();
    }
  }

  static Result answer(Study study, Query query) {
    Settings settings =
        Settings.defaults()
            .withMethod("monte-carlo")
            .withSeed(1)
            .withThreads(1)
            .withPrecision(0.03);
    return SELDOM.answer(study, query, settings);
  }

  /** Answers each question, and checks it against the exact answer in the comment on its line. */
  static void assertAnswers(Study study, String text) {
    ExpressionReader reader = study.model().attachment(ExpressionReader.class).orElseThrow();
    for (Query query : study.queries()) {
      Result result = answer(study, query);
      assertThat(result.status())
          .as("%s: %s", query.name(), result.warnings())
          .isEqualTo(Status.CONVERGED);
      int number = Integer.parseInt(query.place().substring(query.place().lastIndexOf(':') + 1));
      String line = text.lines().toList().get(number - 1);
      if (line.contains(EXACT)) {
        Expr exact = reader.read(line.substring(line.indexOf(EXACT) + EXACT.length()));
        double fourErrors = result.upper() - result.lower();
        assertThat(result.estimate())
            .as(query.name())
            .isCloseTo(((Expr.Constant) exact).value(), within(fourErrors + 1e-12));
      }
    }
  }
}
