package dev.seldom.splitting.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.seldom.Seldom;
import dev.seldom.run.Result;
import dev.seldom.run.Settings;
import dev.seldom.run.Status;
import dev.seldom.run.Study;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/** Asks questions of model files, and holds the answers against exact ones. */
final class Answers {
  static final Seldom SELDOM = Seldom.create();

  /** In 95% intervals. A sound method lies further off once in 100,000 runs. */
  private static final double TOO_FAR = 2.25;

  private Answers() {}

  static Settings by(String method) {
    return Settings.defaults().withMethod(method).withSeed(1).withThreads(1).withPrecision(0.15);
  }

  static Study example(String name, Map<String, String> parameters) {
    return SELDOM.read(Path.of("../../examples/models", name + ".yaml"), parameters);
  }

  static Study read(Path folder, String text) {
    try {
      return SELDOM.read(Files.writeString(folder.resolve("model.yaml"), "seldom: 1\n" + text));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static Result answer(Study study, Settings settings) {
    return SELDOM.answer(study, study.queries().get(0), settings);
  }

  static void assertFinds(Result result, double exact) {
    assertThat(result.status()).as("%s", result).isEqualTo(Status.CONVERGED);
    assertThat(result.estimate())
        .isCloseTo(exact, within(TOO_FAR * (result.upper() - result.lower()) / 2));
  }

  /** The chance that a walk from 1 gets to {@code top} before 0, given the odds against a rise. */
  static double ruin(double odds, int top) {
    return (odds - 1) / (Math.pow(odds, top) - 1);
  }
}
