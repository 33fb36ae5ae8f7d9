package dev.seldom.benchmarks;

import dev.seldom.Seldom;
import dev.seldom.run.Settings;
import dev.seldom.run.Study;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * Events per second on one thread, beside SSJ's. Seldom's figure is that of a whole {@code
 * monte-carlo} run from the model file, with its pilot and its statistics. Each run has a fresh
 * JVM, so both sides pay for compiling. SSJ runs without the launcher's limits on inlining, which
 * slow it.
 */
@State(Scope.Thread)
@Fork(2)
@Warmup(iterations = 0)
@Measurement(iterations = 1, time = EventRate.SECONDS)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@SuppressWarnings("NullAway.Init") // JMH calls the setup method first.
public class EventRate {
  static final int SECONDS = 5;

  private static final long SSJ_STRIDE = 100_000;
  private static final List<String> MODELS =
      List.of("tandem3", "tandem3-general", "tandem100", "tandem3-response");
  private static final Settings SETTINGS =
      Settings.defaults()
          .withMethod("monte-carlo")
          .withThreads(1)
          .withSeed(1)
          .withPrecision(1e-6)
          .withMaxTime(Duration.ofMillis(1000 * SECONDS + 100));

  @Param({"tandem3", "tandem3-general", "tandem100", "tandem3-response"})
  public String model = "tandem3";

  private final Seldom plain = Seldom.create();
  private final Seldom metered = Seldom.builder().meters(new SimpleMeterRegistry()).build();
  private Study study;
  private SsjTandem withGenerators;
  private SsjTandem inLine;

  /** The events of one iteration. */
  @State(Scope.Thread)
  @AuxCounters
  public static class Count {
    public long events;

    @Setup(Level.Iteration)
    public void clear() {
      events = 0;
    }
  }

  @Setup
  public void load() {
    study = plain.read(Path.of("examples/models/speed-" + model + ".yaml"));
    withGenerators = new SsjTandem(model, false);
    inLine = new SsjTandem(model, true);
  }

  @Benchmark
  public void seldom(Count count) {
    count.events += plain.answer(study, study.queries().get(0), SETTINGS).events();
  }

  @Benchmark
  public void seldomMetered(Count count) {
    count.events += metered.answer(study, study.queries().get(0), SETTINGS).events();
  }

  @Benchmark
  @Fork(value = 2, jvmArgs = "-XX:+UseParallelGC")
  public double ssj(Count count) {
    count.events += SSJ_STRIDE;
    return withGenerators.advance(SSJ_STRIDE);
  }

  @Benchmark
  @Fork(value = 2, jvmArgs = "-XX:+UseParallelGC")
  public double ssjInLine(Count count) {
    count.events += SSJ_STRIDE;
    return inLine.advance(SSJ_STRIDE);
  }

  public static void main(String[] args) throws RunnerException {
    Map<String, Double> rates = new HashMap<>();
    for (RunResult run :
        new Runner(
                new OptionsBuilder()
                    .include(EventRate.class.getName())
                    .verbosity(VerboseMode.SILENT)
                    .build())
            .run()) {
      String method = run.getParams().getBenchmark().replaceAll(".*\\.", "");
      rates.put(
          method + run.getParams().getParam("model"),
          Objects.requireNonNull(run.getSecondaryResults().get("events")).getScore());
    }
    System.out.println(
        "| Million events/s | Seldom | With meters | SSJ | Ratio | SSJ, samplers in line | Ratio |");
    System.out.println("|---|---|---|---|---|---|---|");
    for (String model : MODELS) {
      double[] rate =
          Stream.of("seldom", "seldomMetered", "ssj", "ssjInLine")
              .mapToDouble(method -> Objects.requireNonNull(rates.get(method + model)))
              .toArray();
      System.out.printf(
          Locale.ROOT,
          "| `speed-%s` | %.1f | %.1f | %.1f | %.1f | %.1f | %.1f |%n",
          model,
          rate[0],
          rate[1],
          rate[2],
          rate[0] / rate[2],
          rate[3],
          rate[0] / rate[3]);
    }
  }
}
