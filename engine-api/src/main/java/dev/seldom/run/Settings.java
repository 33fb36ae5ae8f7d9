package dev.seldom.run;

import dev.seldom.model.InputException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/** How to answer a question. Immutable: each {@code with} method gives a changed copy. */
public final class Settings {
  /** The default method, which chooses among the installed ones. */
  public static final String AUTO = "auto";

  /** The default batch runner, which uses this process's threads. */
  public static final String THREAD_RUNNER = "threads";

  private static final int MOST_THREADS = 4096;

  private final Values values;

  private Settings(Values values) {
    this.values = values;
  }

  /** Any method at its own precision, 95% confidence, a minute, a random seed and all cores. */
  public static Settings defaults() {
    return new Settings(new Values());
  }

  public Settings withMethod(String name) {
    return with(copy -> copy.method = name);
  }

  /** Sets an option of the method. Under {@link #AUTO} it goes to every method that has it. */
  public Settings withOption(String name, String value) {
    Map<String, String> more = new TreeMap<>(values.options);
    more.put(name, value);
    return with(copy -> copy.options = Collections.unmodifiableMap(more));
  }

  public Settings withoutOptions() {
    return with(copy -> copy.options = Map.of());
  }

  /** Sets the half-width of the interval to reach, as a share of the estimate. */
  public Settings withPrecision(double share) {
    require(share > 0 && share < 1, "precision", share, "a number between 0 and 1, such as 0.05");
    return with(copy -> copy.precision = OptionalDouble.of(share));
  }

  public Settings withConfidence(double level) {
    require(level >= 0.5 && level < 1, "confidence", level, "at least 0.5 and less than 1");
    return with(copy -> copy.confidence = level);
  }

  /** Limits the wall time of each question, pilots and learning included. */
  public Settings withMaxTime(Duration limit) {
    require(limit.compareTo(Duration.ZERO) > 0, "time limit", "0 or less", "a time such as 60s");
    return with(copy -> copy.maxTime = limit);
  }

  public Settings withSeed(long seed) {
    return with(copy -> copy.seed = OptionalLong.of(seed));
  }

  /** These settings if they have a seed, or else with a random one that is short to type. */
  public Settings seeded() {
    return seed().isPresent() ? this : withSeed(ThreadLocalRandom.current().nextInt(1_000_000_000));
  }

  public Settings withThreads(int count) {
    require(count >= 1 && count <= MOST_THREADS, "thread count", count, "1 to " + MOST_THREADS);
    return with(copy -> copy.threads = count);
  }

  /** Picks a batch runner by name, with its argument, such as the address of a cluster. */
  public Settings withRunner(String name, String argument) {
    return with(copy -> copy.runner = name).with(copy -> copy.runnerArgument = argument);
  }

  /** Saves the run to this file as it goes, and resumes from it if it exists. */
  public Settings withCheckpoint(Path file) {
    return with(copy -> copy.checkpoint = Optional.of(file));
  }

  /**
   * Declares the run a point of the sweep that starts with this study. All its points can then
   * share a checkpoint, which otherwise belongs to one study.
   */
  public Settings withSweepStart(Study first) {
    return with(copy -> copy.sweepStart = Optional.of(first));
  }

  /**
   * Ends the run with the result so far once the flag is true, as interrupting the calling thread
   * does. Another thread polls it.
   */
  public Settings withCancellation(BooleanSupplier flag) {
    return with(copy -> copy.cancellation = flag);
  }

  /**
   * Asks how each target comes about: for {@link Result#ways} and {@link Result#path}. That takes a
   * sample of its own after the answer, within the same time limit.
   */
  public Settings withExplanation(boolean wanted) {
    return with(copy -> copy.explains = wanted);
  }

  public String method() {
    return values.method;
  }

  /** The options as given, in order of name. */
  public Map<String, String> options() {
    return values.options;
  }

  /** Empty for the method's own: 0.05 for simulation, and much less for a numeric method. */
  public OptionalDouble precision() {
    return values.precision;
  }

  public double confidence() {
    return values.confidence;
  }

  public Duration maxTime() {
    return values.maxTime;
  }

  /** Empty if each run is to draw its own. */
  public OptionalLong seed() {
    return values.seed;
  }

  public int threads() {
    return values.threads;
  }

  public String runner() {
    return values.runner;
  }

  public String runnerArgument() {
    return values.runnerArgument;
  }

  public Optional<Path> checkpoint() {
    return values.checkpoint;
  }

  /** The first point of the sweep that the run belongs to, if any. */
  public Optional<Study> sweepStart() {
    return values.sweepStart;
  }

  public boolean explains() {
    return values.explains;
  }

  public boolean isCancelled() {
    return values.cancellation.getAsBoolean();
  }

  private Settings with(Consumer<Values> change) {
    Values copy = values.copy();
    change.accept(copy);
    return new Settings(copy);
  }

  private static void require(boolean valid, String setting, Object value, String accepted) {
    if (!valid) {
      throw new InputException("the " + setting + " cannot be " + value, "Give " + accepted);
    }
  }

  /** Changed only between being copied and being wrapped. */
  private static final class Values {
    String method = AUTO;
    Map<String, String> options = Map.of();
    OptionalDouble precision = OptionalDouble.empty();
    double confidence = 0.95;
    Duration maxTime = Duration.ofMinutes(1);
    OptionalLong seed = OptionalLong.empty();
    int threads = Runtime.getRuntime().availableProcessors();
    String runner = THREAD_RUNNER;
    String runnerArgument = "";
    Optional<Path> checkpoint = Optional.empty();
    Optional<Study> sweepStart = Optional.empty();
    BooleanSupplier cancellation = () -> false;
    boolean explains;

    Values copy() {
      Values copy = new Values();
      copy.method = method;
      copy.options = options;
      copy.precision = precision;
      copy.confidence = confidence;
      copy.maxTime = maxTime;
      copy.seed = seed;
      copy.threads = threads;
      copy.runner = runner;
      copy.runnerArgument = runnerArgument;
      copy.checkpoint = checkpoint;
      copy.sweepStart = sweepStart;
      copy.cancellation = cancellation;
      copy.explains = explains;
      return copy;
    }
  }
}
