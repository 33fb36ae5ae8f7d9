package dev.seldom.benchmarks.generated;

import dev.seldom.Seldom;
import dev.seldom.benchmarks.generated.ModelGenerator.Pitfall;
import dev.seldom.model.Question;
import dev.seldom.run.Interval;
import dev.seldom.run.Result;
import dev.seldom.run.Settings;
import dev.seldom.run.Status;
import dev.seldom.run.Study;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.SplittableRandom;

/**
 * A generated model, with an answer that {@code numeric} has bounded.
 *
 * @param text the model file
 */
public record GeneratedCase(long seed, String text, Study study, double exact) {
  private static final double COMMONEST = 1e-3;
  private static final double RAREST = 1e-30;
  private static final double ACCURACY = 1e-4;

  /** An error of more than this many half-widths, some 4.4 standard errors, is no chance. */
  private static final double WRONG = 2.25;

  /**
   * The case that follows from a seed. The families come in turn, and the way that is easy to miss
   * is from a fiftieth of the others to fifty times as much.
   */
  public static GeneratedCase draw(Seldom seldom, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    List<Pitfall> families = List.of(Pitfall.values());
    Pitfall family = families.get(Math.floorMod(seed, families.size()));
    Optional<GeneratedCase> found = Optional.empty();
    while (found.isEmpty()) {
      String body = new ModelGenerator(random).write(family);
      double odds = Math.pow(50, random.nextDouble(-1, 1));
      found = calibrated(seldom, seed, "name: " + family + "\n" + body, odds);
    }
    return found.get();
  }

  /**
   * The same case with gamma times in place of Erlang and exponential ones. Their shapes are so
   * nearly whole that the answer stands, but no method can take them for a chain.
   */
  public GeneratedCase withGeneralLaws(Seldom seldom) {
    String general =
        text.replaceAll("erlang, phases: (\\d+)", "gamma, shape: $1.000001")
            .replaceAll(
                "\\{mean: (?!.*breakdowns)", "{distribution: gamma, shape: 1.000001, mean: ");
    return new GeneratedCase(seed, general, read(seldom, general), exact);
  }

  public Result answer(Seldom seldom, Settings settings) {
    return seldom.answer(study, study.query("answer"), settings);
  }

  /** Whether a result's estimate is further off than its interval and chance allow. */
  public boolean isMissedBy(Result result) {
    double half = (result.upper() - result.lower()) / 2;
    return !(Math.abs(result.estimate() - exact) <= WRONG * half + 2 * ACCURACY * exact);
  }

  /** The answer is about linear in {@code rare}, so two solutions tell what gives these odds. */
  private static Optional<GeneratedCase> calibrated(
      Seldom seldom, long seed, String body, double odds) {
    Optional<GeneratedCase> without = solved(seldom, seed, body, RAREST);
    Optional<GeneratedCase> with = solved(seldom, seed, body, COMMONEST);
    if (without.isEmpty() || with.isEmpty() || !body.contains("rare")) {
      return with.filter(any -> !body.contains("rare"));
    }
    double rare = COMMONEST * odds / (with.get().frequency() / without.get().frequency() - 1);
    return rare > RAREST && rare < COMMONEST && without.get().frequency() < COMMONEST
        ? solved(seldom, seed, body, rare)
        : Optional.empty();
  }

  private static Optional<GeneratedCase> solved(
      Seldom seldom, long seed, String body, double rare) {
    String text = String.format(Locale.ROOT, "seldom: 1\nparameters: {rare: %.3g}\n%s", rare, body);
    Study study = read(seldom, text);
    Settings settings =
        Settings.defaults().withMethod("numeric").withPrecision(ACCURACY).withThreads(1);
    return Optional.of(seldom.answer(study, study.query("answer"), settings))
        .filter(
            result -> result.status() == Status.CONVERGED && result.interval() == Interval.BOUNDS)
        .filter(result -> result.estimate() > 0 && Double.isFinite(result.estimate()))
        .map(result -> new GeneratedCase(seed, text, study, result.estimate()));
  }

  private static Study read(Seldom seldom, String text) {
    try {
      Path file = Files.createTempFile("seldom", ".yaml");
      try {
        return seldom.read(Files.writeString(file, text));
      } finally {
        Files.delete(file);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private double frequency() {
    return study.query("answer").question() instanceof Question.MeanTimeTo ? 1 / exact : exact;
  }
}
