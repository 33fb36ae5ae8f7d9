package dev.seldom.benchmarks.generated;

import static org.assertj.core.api.Assertions.assertThat;

import dev.seldom.Seldom;
import dev.seldom.run.Result;
import dev.seldom.run.Settings;
import dev.seldom.run.Status;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The samplers have no solver beside them here, so side runs alone audit them. */
class GeneratedCaseTest {
  private static final Seldom WHOLE = Seldom.create();
  private static final Seldom SAMPLERS = SamplersAlone.engine();

  @Test
  void aSeedGivesOneModel() {
    assertThat(GeneratedCase.draw(WHOLE, 5).text())
        .isEqualTo(GeneratedCase.draw(WHOLE, 5).text())
        .isNotEqualTo(GeneratedCase.draw(WHOLE, 16).text());
  }

  @ParameterizedTest
  @ValueSource(longs = {3, 4, 5, 7, 11})
  void aSamplerThatCoversEveryWayIsUpheld(long seed) {
    GeneratedCase known = GeneratedCase.draw(WHOLE, seed);

    Result result = known.answer(SAMPLERS, settings("importance-sampling"));

    assertThat(result.status()).as("%s", result).isEqualTo(Status.CONVERGED);
    assertThat(known.isMissedBy(result)).as("%s for %s", result, known.exact()).isFalse();
  }

  @ParameterizedTest
  @ValueSource(longs = {3, 4, 15})
  void splittingIsFlaggedWhereItMissesARareStep(long seed) {
    GeneratedCase known = GeneratedCase.draw(WHOLE, seed);

    Result result = known.answer(SAMPLERS, settings("restart"));

    assertThat(known.isMissedBy(result)).as("%s for %s", result, known.exact()).isTrue();
    assertThat(result.status()).isEqualTo(Status.UNRELIABLE);
    assertThat(result.warnings()).anyMatch(line -> line.contains("much of it through event"));
  }

  /** Runs leave these regimes now and then, but far later than a batch ends. */
  @ParameterizedTest
  @ValueSource(longs = {1121, 1242, 3167})
  void plainSimulationIsFlaggedWhereASecondRegimeOutlastsABatch(long seed) {
    GeneratedCase known = GeneratedCase.draw(WHOLE, seed);

    Result result = known.answer(SAMPLERS, settings("monte-carlo").withSeed(seed));

    assertThat(result.status()).as("%s", result).isEqualTo(Status.UNRELIABLE);
    assertThat(result.warnings()).anyMatch(line -> line.contains("second regime"));
  }

  private static Settings settings(String method) {
    return Settings.defaults()
        .withMethod(method)
        .withPrecision(0.1)
        .withSeed(1)
        .withMaxTime(Duration.ofHours(1));
  }
}
