package dev.seldom.importancesampling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.seldom.Seldom;
import dev.seldom.run.Result;
import dev.seldom.run.Settings;
import dev.seldom.run.Status;
import dev.seldom.run.Study;
import java.nio.file.Path;
import java.util.Map;

/** Runs the example models by {@code importance-sampling}. */
final class Cases {
  static final Seldom SELDOM = Seldom.create();

  private Cases() {}

  /** Settings with options written as {@code key=value}. */
  static Settings settings(String... options) {
    Settings settings =
        Settings.defaults()
            .withMethod("importance-sampling")
            .withSeed(1)
            .withPrecision(0.1)
            .withThreads(1);
    for (String option : options) {
      int equals = option.indexOf('=');
      settings = settings.withOption(option.substring(0, equals), option.substring(equals + 1));
    }
    return settings;
  }

  static Study study(String model, Map<String, String> parameters) {
    return SELDOM.read(Path.of("../../examples/models", model + ".yaml"), parameters);
  }

  static Result run(Study study, String question, String... options) {
    return SELDOM.answer(study, study.query(question), settings(options));
  }

  /** Converged, and within about four standard errors. */
  static void assertRight(Result result, double exact) {
    assertThat(result.status()).as("%s", result.warnings()).isEqualTo(Status.CONVERGED);
    assertThat(result.estimate()).isCloseTo(exact, within(result.upper() - result.lower()));
  }
}
