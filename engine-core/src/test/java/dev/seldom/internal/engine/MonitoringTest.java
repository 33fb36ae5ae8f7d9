package dev.seldom.internal.engine;

import static dev.seldom.internal.engine.Fixtures.SEEDED;
import static org.assertj.core.api.Assertions.assertThat;

import dev.seldom.Seldom;
import dev.seldom.internal.engine.Fixtures.Queue;
import dev.seldom.internal.run.Activity;
import dev.seldom.run.Progress;
import dev.seldom.run.Result;
import dev.seldom.run.Settings;
import dev.seldom.spi.Plan;
import dev.seldom.spi.RunListener;
import dev.seldom.spi.Sampler;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;

class MonitoringTest {
  private static final Settings PLAIN = SEEDED.withMethod("monte-carlo");

  private final MeterRegistry registry = new SimpleMeterRegistry();
  private final Queue queue = Queue.at(0.5);

  @Test
  void theGaugesFollowWhicheverEngineAnsweredLast() {
    Seldom first = Seldom.builder().meters(registry).build();
    Seldom second = Seldom.builder().meters(registry).build();
    int level = 2;
    for (Seldom engine : List.of(first, second, first)) {
      Result result = engine.answer(queue.model(), queue.overflow(level++), PLAIN);

      assertThat(gauge("seldom.estimate")).isEqualTo(result.estimate());
      assertThat(gauge("seldom.lower.limit")).isEqualTo(result.lower());
      assertThat(gauge("seldom.upper.limit")).isEqualTo(result.upper());
      assertThat(phases()).containsExactly("done");
    }
    assertThat(registry.get("seldom.results").counter().count()).isEqualTo(3);
    assertThat(registry.getMeters())
        .allSatisfy(meter -> assertThat(meter.getId().getDescription()).isNotBlank());
  }

  @Test
  void aQuestionHasAPhaseBeforeItsWorkBegins() {
    List<List<String>> seen = new ArrayList<>();
    Sampler watcher =
        Fixtures.drawing("watcher", batch -> 0.5)
            .planning(
                pilot -> {
                  seen.add(phases());
                  return Plan.empty();
                });
    Seldom seldom = Seldom.builder().meters(registry).plugin(hooks -> hooks.add(watcher)).build();

    seldom.answer(queue.model(), queue.overflow(2), SEEDED.withMethod("watcher"));

    assertThat(seen).isNotEmpty().containsOnly(List.of("planning"));
  }

  @Test
  void theTimeLeftIsCappedByTheLimit() {
    AtomicReference<Progress> forecast = new AtomicReference<>();
    RunListener listener =
        new RunListener() {
          @Override
          public String name() {
            return "forecast";
          }

          @Override
          public void progressed(Progress progress) {
            if (!Double.isNaN(progress.secondsNeeded())) {
              forecast.compareAndSet(null, progress);
            }
          }
        };
    Settings hopeless = PLAIN.withPrecision(1e-9).withCancellation(() -> forecast.get() != null);

    Fixtures.engineWith(listener).answer(queue.model(), queue.overflow(3), hopeless);

    Progress progress = forecast.get();
    assertThat(progress.targetPrecision()).isEqualTo(1e-9);
    assertThat(progress.secondsLeft())
        .isEqualTo(60 - progress.seconds())
        .isLessThan(progress.secondsNeeded());
  }

  @Test
  void theTimeNeededFollowsTheSpeedOfThePresentMethodAlone() {
    SamplingSpeed speed = new SamplingSpeed();

    assertThat(speed.secondsNeeded(needing600("a", "planning"), 0, 0)).isNaN();
    assertThat(speed.secondsNeeded(needing600("a", "sampling"), 5000, 1)).isNaN();
    assertThat(speed.secondsNeeded(needing600("a", "sampling"), 5200, 3)).isEqualTo(6);
    assertThat(speed.secondsNeeded(needing600("b", "sampling"), 5300, 4)).isNaN();
    assertThat(speed.secondsNeeded(needing600("b", "sampling"), 5600, 5)).isEqualTo(2);
  }

  private static Activity needing600(String method, String stage) {
    return new Activity(method, stage, stage, 1, 0, 2, 1, 0.1, 0.5, 9, 600, 0);
  }

  private double gauge(String name) {
    return registry.get(name).gauge().value();
  }

  private List<String> phases() {
    Collection<Gauge> all = registry.find("seldom.phase").gauges();
    return all.stream()
        .filter(each -> each.value() == 1)
        .map(each -> each.getId().getTag("phase"))
        .toList();
  }
}
