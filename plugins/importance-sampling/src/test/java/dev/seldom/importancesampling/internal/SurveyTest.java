package dev.seldom.importancesampling.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.seldom.Seldom;
import dev.seldom.importancesampling.Episodes;
import dev.seldom.internal.kernel.CompilingKernel;
import dev.seldom.spi.Pilot;
import dev.seldom.spi.Plan;
import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;

class SurveyTest {
  @Test
  void stopsGrowingWhenItsWorkIsUsedUp() {
    var study =
        Seldom.create()
            .read(Path.of("../../examples/models/tandem8-horizon.yaml"), Map.of("L", "20"));
    Episodes episodes =
        Episodes.of(
            new CompilingKernel(), study.model(), study.query("overflow").question(), Plan.empty());

    Survey survey = new Survey(episodes, silentPilot(), 2_000_000);

    assertThat(survey.foundTarget()).isTrue();
    assertThat(survey.isConclusive()).isFalse();
    assertThat(survey.states()).isLessThan(100_000);
  }

  /** A survey only reports to its pilot, and asks nothing of it. */
  private static Pilot silentPilot() {
    return (Pilot)
        Proxy.newProxyInstance(
            Pilot.class.getClassLoader(),
            new Class<?>[] {Pilot.class},
            (proxy, method, arguments) -> null);
  }
}
