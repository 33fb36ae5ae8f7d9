package dev.seldom.internal.sizing;

import dev.seldom.model.InputException;
import dev.seldom.run.Findings;
import dev.seldom.run.Query;
import dev.seldom.run.Result;
import dev.seldom.run.Settings;
import dev.seldom.run.Sizing;
import dev.seldom.run.Study;
import java.time.Duration;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleFunction;

/** Runs the looks that the {@link Planner} chooses, within one time limit and one error budget. */
public final class Search {
  /** The precision of a real value when none is asked for. */
  private static final double PRECISION = 0.01;

  /** Halving any range down to its precision takes far fewer. */
  private static final int MOST_LOOKS = 500;

  /** A rough look may be at a hopeless point, so it gets one part in this many of the time left. */
  private static final int ROUGH_PARTS = 3;

  /** The check of an end gets this time, or a tenth of the search's if that is more. */
  private static final Duration BRIEF = Duration.ofSeconds(1);

  /** Building a model cannot be cut short, so no larger count than this is tried for a check. */
  private static final double LARGEST_CHECKED = 1000;

  /** Answers a study's one question. */
  public interface Answerer {
    /**
     * Samples with different numbers are independent, though the seed is the same. One whose number
     * comes again is continued.
     */
    Result answer(Study study, Settings settings, int sample);

    /** The result of a study with how it comes about, if that is found in this time. */
    default Result explain(Study study, Result result, Duration time) {
      return result;
    }
  }

  private final DoubleFunction<Study> studies;
  private final Answerer answerer;
  private final Axis axis;
  private final Points points;
  private final ErrorBudget budget;
  private final Map<Double, Study> built = new HashMap<>();
  private final long began = System.nanoTime();
  private Settings settings;
  private int looks;

  public Search(
      DoubleFunction<Study> studies,
      Sizing.Range range,
      Query.Bound target,
      Settings settings,
      Answerer answerer) {
    if (!Double.isFinite(target.value())) {
      throw new InputException("the target cannot be " + target.value(), "Give a finite number");
    }
    this.studies = studies;
    this.answerer = answerer;
    this.settings = settings;
    axis = new Axis(range, settings.precision().orElse(PRECISION));
    points = new Points(axis, target);
    budget = new ErrorBudget(settings.confidence());
  }

  /** Searches. If every value is refused, so is the search. */
  public Sizing run() {
    Planner planner = new Planner(points, axis, settings.precision());
    follow(planner);
    if (answered().isEmpty()) {
      List<Point> refused = points.all();
      throw refused.get(refused.size() / 2).refusal().orElseThrow();
    }
    if (conclusion().outcome() != Sizing.Outcome.UNDECIDED) {
      checkEnd(axis.end(-1));
      checkEnd(axis.isWhole() ? Math.min(axis.end(1), LARGEST_CHECKED) : axis.end(1));
      follow(planner);
    }
    double value = conclusion().value();
    if (settings.explains() && built.containsKey(value) && stop().isEmpty()) {
      Study study = Objects.requireNonNull(built.get(value));
      points
          .find(value)
          .ifPresent(point -> point.amend(result -> answerer.explain(study, result, left())));
    }
    return conclusion();
  }

  private void follow(Planner planner) {
    Optional<Look> next = planner.next();
    // Even an early Ctrl-C gives a result.
    while (next.isPresent() && (answered().isEmpty() || stop().isEmpty())) {
      take(next.get(), next.get().isRough() ? left().dividedBy(ROUGH_PARTS) : left());
      next = planner.next();
    }
  }

  /**
   * Looks briefly beyond the points tried for a sign that the answer turns back. Any other result
   * is dropped, since whether there is one depends on the clock.
   */
  private void checkEnd(double value) {
    List<Point> tried = points.all();
    boolean beyond =
        value == axis.end(-1)
            ? value < tried.get(0).value()
            : value > tried.get(tried.size() - 1).value();
    if (!beyond || stop().isPresent() || !points.turn().isEmpty()) {
      return;
    }
    Sizing.Outcome before = conclusion().outcome();
    Duration time = Collections.max(List.of(BRIEF, elapsed().dividedBy(10)));
    take(new Look(value, Look.ROUGH), Collections.min(List.of(time, left())));
    if (conclusion().outcome() == before && points.at(value).refusal().isEmpty()) {
      points.remove(value);
    }
  }

  private void take(Look look, Duration time) {
    Point point = points.at(look.value());
    looks++;
    try {
      Study study = built.computeIfAbsent(point.value(), this::build);
      if (settings.sweepStart().isEmpty()) {
        settings = settings.withSweepStart(study);
      }
      Settings own =
          settings
              .withExplanation(false)
              .withPrecision(look.precision())
              .withConfidence(budget.confidenceFor(look.precision()))
              .withMaxTime(time.toMillis() > 0 ? time : Duration.ofMillis(1));
      int sample = look.continues() ? point.sample() : looks;
      Result result = answerer.answer(study, own, sample);
      settings = settings.withSeed(result.seed());
      budget.spend(result);
      point.add(result, look.precision(), sample);
    } catch (InputException refusal) {
      Optional<String> instability =
          Optional.ofNullable(built.get(point.value())).flatMap(it -> it.model().instability());
      point.refuse(refusal, instability.filter(refusal.problem()::contains).isPresent());
    }
  }

  /** The study at a value, with that value among its parameters. */
  private Study build(double value) {
    Study study = studies.apply(value);
    if (study.queries().size() != 1) {
      throw new InputException(
          "a study to size has " + study.queries().size() + " questions", "Give it exactly one");
    }
    Map<String, Double> parameters = new LinkedHashMap<>(study.parameters());
    parameters.putIfAbsent(axis.range().parameter(), value);
    return new Study(study.model(), study.queries(), parameters);
  }

  private List<Point> answered() {
    return points.where(point -> point.result().isPresent());
  }

  private Sizing conclusion() {
    List<Point> answered = answered();
    Findings findings =
        Findings.of(
                Objects.requireNonNull(built.get(answered.get(0).value())),
                answered.stream().flatMap(point -> point.result().stream()).toList())
            .sweeping(axis.range().parameter());
    return new Conclusion(points, axis, findings, stop(), elapsed().toNanos() / 1e9);
  }

  /** Why the search has to end, if it does. */
  private Optional<String> stop() {
    if (settings.isCancelled() || Thread.currentThread().isInterrupted()) {
      return Optional.of("The search was cancelled.");
    }
    if (looks >= MOST_LOOKS) {
      return Optional.of("The search ended after " + looks + " runs. Give a narrower range.");
    }
    return left().toMillis() > 0 ? Optional.empty() : Optional.of("Time ran out. Allow more.");
  }

  private Duration elapsed() {
    return Duration.ofNanos(System.nanoTime() - began);
  }

  private Duration left() {
    return settings.maxTime().minus(elapsed());
  }
}
