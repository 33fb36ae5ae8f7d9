package dev.seldom.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import dev.seldom.Seldom;
import dev.seldom.run.Query;
import dev.seldom.run.Result;
import dev.seldom.run.Settings;
import dev.seldom.run.Status;
import dev.seldom.run.Study;
import java.io.ObjectOutputStream;
import java.io.OutputStream;
import java.time.Duration;
import org.junit.jupiter.api.Test;

/**
 * Checks a model with a behavior against the rules that splitting, threads and clusters rely on.
 *
 * <pre>{@code
 * class PortTest extends BehaviorContract {
 *   protected Study study() {
 *     return new Port().study(Map.of("limit", "6000"));
 *   }
 * }
 * }</pre>
 */
public abstract class BehaviorContract {
  /** In 95% intervals of the difference. Sound answers lie further apart once in 100,000 runs. */
  private static final double TOO_FAR = 2.25;

  private static final String PLAIN = "monte-carlo";
  private static final String SPLITTING = "weight-windows";

  /** For subclasses. */
  protected BehaviorContract() {}

  /** The model, with parameters at which plain simulation can answer its questions: near 1e-3. */
  protected abstract Study study();

  /** The engine; by default, with the plugins on the class path. */
  protected Seldom.Builder engine() {
    return Seldom.builder();
  }

  /** The settings of every run. */
  protected Settings settings() {
    return Settings.defaults().withSeed(1).withPrecision(0.1).withMaxTime(Duration.ofMinutes(5));
  }

  /** Copies are whole and go their own ways, so splitting finds what plain simulation does. */
  @Test
  public void splittingAgreesWithPlainSimulation() {
    Seldom seldom = engine().build();
    Study study = study();
    assertThat(study.queries()).as("the study's questions").isNotEmpty();
    for (Query query : study.queries()) {
      Result plain = seldom.answer(study, query, settings().withMethod(PLAIN));
      Result split = seldom.answer(study, query, settings().withMethod(SPLITTING));

      assertThat(plain.status()).as("%s %s", plain, plain.warnings()).isEqualTo(Status.CONVERGED);
      assertThat(split.status()).as("%s %s", split, split.warnings()).isEqualTo(Status.CONVERGED);
      double width = Math.hypot(plain.upper() - plain.lower(), split.upper() - split.lower());
      assertThat(Math.abs(split.estimate() - plain.estimate()))
          .as("how far %s is from %s", split, plain)
          .isLessThanOrEqualTo(TOO_FAR * width / 2);
    }
  }

  /** All chance comes from the scheduler, and all that changes is in the state. */
  @Test
  public void theSeedDecidesTheDigits() {
    Seldom seldom = engine().build();
    Study study = study();
    Settings plain = settings().withMethod(PLAIN);
    Query query = study.queries().get(0);

    Result alone = seldom.answer(study, query, plain.withThreads(1));
    Result together = seldom.answer(study, query, plain.withThreads(3));

    assertThat(together.estimate()).as("the estimate on three threads").isEqualTo(alone.estimate());
  }

  /** A checkpoint and a cluster need this of the behavior, and of all that its lambdas capture. */
  @Test
  public void theModelIsSerializable() {
    Study study = study();

    assertThatCode(
            () -> {
              try (ObjectOutputStream out =
                  new ObjectOutputStream(OutputStream.nullOutputStream())) {
                out.writeObject(study.model());
                out.writeObject(study.queries());
              }
            })
        .doesNotThrowAnyException();
  }
}
