package dev.seldom.benchmarks;

import dev.seldom.Seldom;
import dev.seldom.benchmarks.generated.GeneratedCase;
import dev.seldom.benchmarks.generated.SamplersAlone;
import dev.seldom.model.InputException;
import dev.seldom.run.Result;
import dev.seldom.run.Settings;
import dev.seldom.run.Status;
import dev.seldom.spi.Sampler;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Runs every sampler on generated models, and counts the answers that are wrong and converged, and
 * the right ones that are flagged. {@code auto} runs without the solvers. The arguments are the
 * number of models, the first seed, the seconds for each run, and {@code general} to give the
 * models laws that hide their chains, so that only side runs can audit. It fails if an answer is
 * wrong and converged.
 */
public final class Honesty {
  private static final double PRECISION = 0.1;

  /** Plain simulation is given up on if it is nowhere near after this part of the time. */
  private static final int FIRST_LOOK = 25;

  /** One method's result for one model. */
  private record Attempt(String method, GeneratedCase known, Result result) {
    boolean isConverged() {
      return result.status() == Status.CONVERGED;
    }

    /** Whether it came to the precision, and would have been reported but for the checks. */
    boolean isPrecise() {
      return result.upper() - result.lower() <= 2 * PRECISION * result.estimate();
    }

    boolean isRight() {
      return isPrecise() && !known.isMissedBy(result);
    }

    boolean isWrong() {
      return isPrecise() && known.isMissedBy(result);
    }

    boolean holds() {
      return result.lower() <= known.exact() && known.exact() <= result.upper();
    }
  }

  private final Seldom whole = Seldom.create();
  private final Seldom samplers = SamplersAlone.engine();
  private final List<String> methods = new ArrayList<>();
  private final Duration limit;
  private final boolean general;

  private Honesty(Duration limit, boolean general) {
    this.limit = limit;
    this.general = general;
    samplers.extensions(Sampler.class).forEach(sampler -> methods.add(sampler.name()));
    methods.add(Settings.AUTO);
  }

  public static void main(String[] arguments) {
    int count = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 300;
    long first = arguments.length > 1 ? Long.parseLong(arguments[1]) : 1;
    double seconds = arguments.length > 2 ? Double.parseDouble(arguments[2]) : 5;
    Honesty honesty =
        new Honesty(
            Duration.ofMillis((long) (1000 * seconds)), List.of(arguments).contains("general"));
    AtomicLong next = new AtomicLong(first);
    List<Attempt> attempts =
        IntStream.range(0, Runtime.getRuntime().availableProcessors())
            .parallel()
            .mapToObj(thread -> honesty.attemptUntil(next, first + count))
            .flatMap(List::stream)
            .toList();
    System.out.println(
        "| Method | Runs | Converged | Wrong and converged | Intervals that hold |"
            + " Wrong and flagged | Right and flagged |");
    System.out.println("|---|---:|---:|---:|---:|---:|---:|");
    for (String method : honesty.methods) {
      print(method, attempts.stream().filter(attempt -> attempt.method().equals(method)).toList());
    }
    print("**all**", attempts);
    System.exit(count(attempts, attempt -> attempt.isConverged() && attempt.isWrong()) > 0 ? 1 : 0);
  }

  private List<Attempt> attemptUntil(AtomicLong next, long end) {
    List<Attempt> attempts = new ArrayList<>();
    for (long seed = next.getAndIncrement(); seed < end; seed = next.getAndIncrement()) {
      GeneratedCase drawn = GeneratedCase.draw(whole, seed);
      GeneratedCase known = general ? drawn.withGeneralLaws(whole) : drawn;
      for (String method : methods) {
        attempt(known, method, attempts);
      }
    }
    return attempts;
  }

  private void attempt(GeneratedCase known, String method, List<Attempt> attempts) {
    Seldom engine = general || method.equals(Settings.AUTO) ? samplers : whole;
    Settings settings =
        Settings.defaults()
            .withMethod(method)
            .withPrecision(PRECISION)
            .withSeed(known.seed())
            .withThreads(1)
            .withMaxTime(limit);
    try {
      boolean plain = method.equals("monte-carlo");
      Result result =
          known.answer(
              engine, plain ? settings.withMaxTime(limit.dividedBy(FIRST_LOOK)) : settings);
      if (plain && result.upper() - result.lower() < result.estimate()) {
        result = known.answer(engine, settings);
      }
      Attempt attempt = new Attempt(method, known, result);
      attempts.add(attempt);
      if (attempt.isConverged() && attempt.isWrong()) {
        System.out.printf("%s%nis wrong for %s in:%n%s%n", result, known.exact(), known.text());
      }
      System.err.printf(
          Locale.ROOT,
          "seed %d %s: %s, %.3g of the answer +-%.2g in %.1f s %s%n",
          known.seed(),
          method,
          result.status(),
          result.estimate() / known.exact(),
          (result.upper() - result.lower()) / 2 / result.estimate(),
          result.seconds(),
          result.warnings());
    } catch (InputException declined) {
      // A method may decline a question.
    }
  }

  private static void print(String method, List<Attempt> attempts) {
    long converged = count(attempts, Attempt::isConverged);
    long flagged = count(attempts, attempt -> attempt.isRight() && !attempt.isConverged());
    System.out.printf(
        Locale.ROOT,
        "| %s | %d | %d | %d | %.1f%% | %d | %d (%.1f%%) |%n",
        method,
        attempts.size(),
        converged,
        count(attempts, attempt -> attempt.isConverged() && attempt.isWrong()),
        100.0 * count(attempts, attempt -> attempt.isConverged() && attempt.holds()) / converged,
        count(attempts, attempt -> !attempt.isConverged() && attempt.isWrong()),
        flagged,
        100.0 * flagged / count(attempts, Attempt::isRight));
  }

  private static long count(List<Attempt> attempts, Predicate<Attempt> test) {
    return attempts.stream().filter(test).count();
  }
}
