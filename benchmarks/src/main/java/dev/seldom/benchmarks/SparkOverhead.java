package dev.seldom.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Runs the command line on two threads and on the loopback cluster's two workers, checks that the
 * digits agree, also with a worker killed, and projects the speed-up on more cores. The optional
 * arguments are the seconds that a long run should take on threads, and a single method.
 */
public final class SparkOverhead {
  private static final String MASTER = "spark://127.0.0.1:7177";
  private static final int CORES = 2;
  private static final List<Case> CASES =
      List.of(
          new Case("restart", "feedback2-hyp-erl", 0.1),
          new Case("cross-entropy", "tandem2-uniform-hyper", 0.02));

  private record Case(String method, String model, double precision) {}

  /** The JSON of a run with one result. */
  private record Invocation(String json) {
    double number(String field) {
      Matcher value = Pattern.compile('"' + field + "\": ([-+.\\dE]+)").matcher(json);
      if (!value.find()) {
        throw new IllegalStateException("No " + field + " in " + json);
      }
      return Double.parseDouble(value.group(1));
    }

    double seconds() {
      return number("seconds");
    }

    double pilotShare() {
      return number("pilot-events") / number("events");
    }

    boolean hasDigitsOf(Invocation other) {
      return Stream.of("estimate", "lower", "upper", "events")
          .allMatch(field -> number(field) == other.number(field));
    }
  }

  /** A short and a long run, whose difference parts the fixed cost from the running cost. */
  private record Measurement(
      Case subject,
      double precision,
      Invocation brief,
      Invocation briefOnSpark,
      Invocation full,
      Invocation fullOnSpark) {
    double slowdown() {
      return (fullOnSpark.seconds() - briefOnSpark.seconds()) / (full.seconds() - brief.seconds());
    }

    double fixedSeconds() {
      return briefOnSpark.seconds()
          - brief.seconds() * (brief.pilotShare() + slowdown() * (1 - brief.pilotShare()));
    }

    /**
     * Amdahl's law, for a run with this much sampling on two threads. Pilots stay on the driver.
     */
    double speedUp(int cores, double samplingSeconds) {
      double pilots = full.seconds() * full.pilotShare();
      return (pilots + samplingSeconds)
          / (fixedSeconds() + pilots + Math.max(1, slowdown()) * samplingSeconds * CORES / cores);
    }
  }

  private SparkOverhead() {}

  public static void main(String[] arguments) throws Exception {
    double seconds = arguments.length > 0 ? Double.parseDouble(arguments[0]) : 40;
    List<Measurement> measurements = new ArrayList<>();
    List<Invocation> survivals = new ArrayList<>();
    for (Case subject : CASES) {
      if (arguments.length > 1 && !subject.method().equals(arguments[1])) {
        continue;
      }
      Process cluster =
          start(List.of("plugins/spark/cluster", MASTER.substring(MASTER.lastIndexOf(':') + 1)));
      try {
        ProcessHandle worker = awaitWorker(cluster);
        Measurement measurement = measure(subject, seconds);
        measurements.add(measurement);
        survivals.add(runKilling(worker, measurement));
      } finally {
        cluster.destroy();
        cluster.waitFor();
      }
    }
    print(measurements, survivals);
  }

  private static Measurement measure(Case subject, double seconds) throws IOException {
    Invocation brief = run(subject, subject.precision(), false);
    // The interval narrows as the root of the sampling time.
    double reached = (brief.number("upper") - brief.number("lower")) / 2 / brief.number("estimate");
    double sampling = brief.seconds() * (1 - brief.pilotShare());
    double precision = reached * Math.min(0.5, Math.sqrt(sampling / seconds));
    return new Measurement(
        subject,
        precision,
        brief,
        run(subject, subject.precision(), true),
        run(subject, precision, false),
        run(subject, precision, true));
  }

  /** Kills the worker and its executor half-way through the sampling. */
  private static Invocation runKilling(ProcessHandle worker, Measurement measurement)
      throws IOException {
    long millis =
        (long) (500 * (measurement.briefOnSpark().seconds() + measurement.fullOnSpark().seconds()));
    CompletableFuture<Boolean> killed =
        CompletableFuture.supplyAsync(
            () -> {
              List<ProcessHandle> executors = worker.descendants().toList();
              worker.destroyForcibly();
              executors.forEach(ProcessHandle::destroyForcibly);
              return !executors.isEmpty();
            },
            CompletableFuture.delayedExecutor(millis, TimeUnit.MILLISECONDS));
    Invocation run = run(measurement.subject(), measurement.precision(), true);
    if (!killed.getNow(false)) {
      throw new IllegalStateException(
          "No executor was killed during the run. Ask for a longer one");
    }
    return run;
  }

  private static Invocation run(Case subject, double precision, boolean onSpark)
      throws IOException {
    List<String> command = new ArrayList<>();
    Collections.addAll(
        command,
        "./seldom",
        "run",
        "examples/models/" + subject.model() + ".yaml",
        "--json",
        "--seed=1");
    Collections.addAll(
        command,
        "--method=" + subject.method(),
        "--precision=" + precision,
        "--max-time=1h",
        "--threads=" + CORES);
    if (onSpark) {
      command.add("--spark=" + MASTER);
    }
    return new Invocation(new String(start(command).getInputStream().readAllBytes(), UTF_8));
  }

  private static Process start(List<String> command) throws IOException {
    return new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
  }

  /** Waits until the cluster is ready, and gives its last worker. */
  private static ProcessHandle awaitWorker(Process cluster) throws IOException {
    BufferedReader lines = cluster.inputReader(UTF_8);
    String previous = "";
    for (String line = lines.readLine(); line != null; line = lines.readLine()) {
      if (line.startsWith("ready")) {
        return ProcessHandle.of(Long.parseLong(previous.substring(previous.lastIndexOf(' ') + 1)))
            .orElseThrow();
      }
      previous = line;
    }
    throw new IOException("The cluster did not start");
  }

  private static void print(List<Measurement> measurements, List<Invocation> survivals) {
    System.out.println(
        "| Method | Model | Precision | 2 threads | 2 workers | Fixed overhead | Running overhead | Pilots' share of events | Same digits | With a worker killed |");
    System.out.println("|---".repeat(10) + "|");
    for (int i = 0; i < measurements.size(); i++) {
      Measurement m = measurements.get(i);
      System.out.printf(
          Locale.ROOT,
          "| %s | %s | %.2g | %.1f s | %.1f s | %.1f s | %.0f%% | %.1f%% | %s | %s |%n",
          m.subject().method(),
          m.subject().model(),
          m.precision(),
          m.full().seconds(),
          m.fullOnSpark().seconds(),
          m.fixedSeconds(),
          100 * (m.slowdown() - 1),
          100 * m.full().pilotShare(),
          m.fullOnSpark().hasDigitsOf(m.full()) && m.briefOnSpark().hasDigitsOf(m.brief())
              ? "yes"
              : "NO",
          survivals.get(i).hasDigitsOf(m.full()) ? "yes" : "NO");
    }
    System.out.printf("%nProjected speed-up over two threads:%n%n");
    System.out.printf(
        "| Method | Sampling on 2 threads | 16 cores | 256 cores |%n|---|---|---|---|%n");
    for (Measurement m : measurements) {
      for (int minutes : new int[] {1, 60, 600}) {
        System.out.printf(
            Locale.ROOT,
            "| %s | %d min | %.1f | %.1f |%n",
            m.subject().method(),
            minutes,
            m.speedUp(16, 60.0 * minutes),
            m.speedUp(256, 60.0 * minutes));
      }
    }
  }
}
