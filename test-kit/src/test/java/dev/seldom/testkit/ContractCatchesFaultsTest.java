package dev.seldom.testkit;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.seldom.Seldom;
import dev.seldom.sim.Trajectory;
import dev.seldom.spi.Pilot;
import dev.seldom.spi.Plan;
import dev.seldom.spi.Plugin;
import dev.seldom.spi.Registry;
import dev.seldom.spi.Sampler;
import dev.seldom.spi.Task;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.DoubleSupplier;
import org.junit.jupiter.api.Test;

class ContractCatchesFaultsTest {

  @Test
  void catchesBias() {
    assertThatThrownBy(
            () ->
                new ContractOf("biased")
                    .findsKnownAnswers()
                    .findFirst()
                    .orElseThrow()
                    .getExecutable()
                    .execute())
        .isInstanceOf(AssertionError.class)
        .hasMessageContaining("the exact answer");
  }

  @Test
  void catchesStateSharedBetweenBatches() {
    assertThatThrownBy(() -> new ContractOf("forgetful").isReproducible())
        .isInstanceOf(AssertionError.class)
        .hasMessageContaining("three threads");
  }

  @Test
  void catchesAMethodThatIsNotInstalled() {
    assertThatThrownBy(() -> new ContractOf("absent").isReproducible())
        .isInstanceOf(AssertionError.class)
        .hasMessageContaining("is it installed");
  }

  private static final class ContractOf extends EstimatorContract {
    private final String name;

    ContractOf(String name) {
      this.name = name;
    }

    @Override
    protected String method() {
      return name;
    }

    @Override
    protected Seldom.Builder engine() {
      return Seldom.builder().plugin(new Faulty());
    }
  }

  static final class Faulty implements Plugin {
    @Override
    public void install(Registry registry) {
      AtomicLong calls = new AtomicLong();
      registry.add(new Scaled("biased", () -> 0.8));
      registry.add(new Scaled("forgetful", () -> 1 + 1e-9 * (double) calls.incrementAndGet()));
    }
  }

  private record Scaled(String name, DoubleSupplier factor) implements Sampler {
    @Override
    public String summary() {
      return "Plain simulation with its rewards scaled";
    }

    @Override
    public Optional<String> declines(Task task) {
      return Optional.empty();
    }

    @Override
    public Plan plan(Task task, Pilot pilot) {
      return Plan.empty();
    }

    @Override
    public Sampling prepare(Task task, Plan plan) {
      return batch -> {
        double scale = factor.getAsDouble();
        Trajectory run = batch.start(task.simulator());
        for (int i = 0; i < 10_000; i++, run.reset()) {
          run.advance(Long.MAX_VALUE);
          batch.observe(scale * run.reward(), run.exposure());
        }
      };
    }
  }
}
