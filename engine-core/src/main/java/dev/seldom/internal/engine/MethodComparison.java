package dev.seldom.internal.engine;

import dev.seldom.model.InputException;
import dev.seldom.model.Question;
import dev.seldom.run.Assessment;
import dev.seldom.run.Comparison;
import dev.seldom.run.PluginException;
import dev.seldom.run.Result;
import dev.seldom.run.Settings;
import dev.seldom.run.Status;
import dev.seldom.spi.Estimator;
import dev.seldom.spi.Option;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;

/** One question answered by every method that applies. */
record MethodComparison(List<Result> results, List<Assessment> declined, List<String> disagreements)
    implements Comparison {

  /** Below this probability plain simulation is only timed, since it would never finish. */
  private static final double OUT_OF_PLAIN_REACH = 1e-9;

  private static final Duration TIMING_RUN = Duration.ofSeconds(1);

  /** Results disagree if they lie further apart than this many times their intervals allow. */
  private static final double TOO_FAR = 1.75;

  /** Runs the methods in turn, plain simulation last. */
  static MethodComparison run(
      Question question, Methods methods, Settings settings, Function<Settings, Answer> answerer) {
    List<Estimator> entrants = new ArrayList<>(methods.candidates());
    entrants.sort(Comparator.comparing(Dispatch::isPlain));
    List<Assessment> declined = new ArrayList<>(methods.assess());
    declined.removeIf(Assessment::applies);
    List<Answer> answers = new ArrayList<>();
    Optional<Answer> plain = Optional.empty();
    for (Estimator method : entrants) {
      if (settings.isCancelled() || Thread.currentThread().isInterrupted()) {
        declined.add(new Assessment(method.name(), Optional.of("the comparison was cancelled")));
        continue;
      }
      boolean futile = Dispatch.isPlain(method) && isOutOfPlainReach(question, answers);
      try {
        Answer answer = answerer.apply(settingsFor(method, settings, futile));
        answers.add(answer);
        plain = Dispatch.isPlain(method) ? Optional.of(answer) : plain;
      } catch (InputException | PluginException fault) {
        if (fault instanceof InputException && Dispatch.isPlain(method)) {
          throw fault;
        }
        declined.add(
            new Assessment(method.name(), Optional.of(String.valueOf(fault.getMessage()))));
      }
    }
    return new MethodComparison(
        withGains(question, answers, plain), List.copyOf(declined), disagreementsAmong(answers));
  }

  @Override
  public List<String> disagreeingWith(Result result) {
    return results.stream()
        .filter(other -> isFarBelow(result, other) || isFarBelow(other, result))
        .map(Result::method)
        .toList();
  }

  private static boolean isOutOfPlainReach(Question question, List<Answer> answers) {
    return question.isProbability()
        && answers.stream()
            .anyMatch(a -> a.status() == Status.CONVERGED && a.upper() < OUT_OF_PLAIN_REACH);
  }

  /** The shared settings, with only the options that the method has. */
  private static Settings settingsFor(Estimator method, Settings shared, boolean futile) {
    Settings own = shared.withoutOptions().withMethod(method.name());
    for (Option<?> option : method.options()) {
      String text = shared.options().get(option.name());
      own = text == null ? own : own.withOption(option.name(), text);
    }
    return futile && own.maxTime().compareTo(TIMING_RUN) > 0 ? own.withMaxTime(TIMING_RUN) : own;
  }

  private static List<Result> withGains(
      Question question, List<Answer> answers, Optional<Answer> plain) {
    return answers.stream()
        .<Result>map(
            answer ->
                plain
                    .filter(found -> answer.status() != Status.UNRELIABLE)
                    .map(found -> plainCost(question, found, answer.estimate()) / cost(answer))
                    .filter(gain -> gain > 0)
                    .map(answer::withGain)
                    .orElse(answer))
        .toList();
  }

  /** The squared relative error times the seconds, which more sampling leaves as it is. */
  private static double cost(Answer answer) {
    double finest = 1e-6;
    double error =
        answer
            .figures()
            .getOrDefault(
                Result.RELATIVE_ERROR, Math.max(finest, answer.outcome().limits().precision()) / 2);
    return error * error * answer.seconds();
  }

  /**
   * Measured if plain simulation saw the event often enough. Otherwise it is the binomial variance
   * at the measured speed, where each event of a long run is taken as a trial, which flatters it.
   */
  private static double plainCost(Question question, Answer plain, double probability) {
    if (plain.outcome().limits().precision() < 0.5) {
      return cost(plain);
    }
    double trials =
        question instanceof Question.LongRun
            ? (double) plain.events()
            : plain.figures().getOrDefault(Result.OBSERVATIONS, Double.NaN);
    return question.isProbability()
        ? (1 - probability) / (probability * trials) * plain.seconds()
        : Double.NaN;
  }

  private static List<String> disagreementsAmong(List<Answer> answers) {
    List<String> found = new ArrayList<>();
    for (Answer low : answers) {
      for (Answer high : answers) {
        if (isFarBelow(low, high)) {
          found.add(describe(low) + " and " + describe(high) + " disagree.");
        }
      }
    }
    return List.copyOf(found);
  }

  private static boolean isFarBelow(Result low, Result high) {
    double allowed = Math.hypot(low.upper() - low.estimate(), high.estimate() - high.lower());
    double rounding = 1e-9 * Math.abs(high.estimate());
    return high.estimate() - low.estimate() > TOO_FAR * allowed + rounding;
  }

  private static String describe(Answer answer) {
    String status = answer.status().name().toLowerCase(Locale.ROOT);
    return String.format(Locale.ROOT, "%s (%.4g, %s)", answer.method(), answer.estimate(), status);
  }
}
