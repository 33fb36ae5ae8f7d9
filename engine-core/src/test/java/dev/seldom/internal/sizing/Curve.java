package dev.seldom.internal.sizing;

import dev.seldom.internal.kernel.RandomStream;
import dev.seldom.model.Clock;
import dev.seldom.model.InputException;
import dev.seldom.model.Model;
import dev.seldom.model.Question;
import dev.seldom.model.Variable;
import dev.seldom.run.Interval;
import dev.seldom.run.Query;
import dev.seldom.run.Result;
import dev.seldom.run.Settings;
import dev.seldom.run.Sizing;
import dev.seldom.run.Status;
import dev.seldom.run.Study;
import dev.seldom.run.Table;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.special.Erf;

/** A known answer, which is reported with exactly the error that its interval admits. */
final class Curve implements Search.Answerer {
  /** One look that was taken. */
  record Call(double value, double precision, double confidence, int sample) {}

  /** Of a sample's observations, each with a relative error of 1. */
  private record Sum(double count, double errors) {}

  private static final Study STABLE = anyStudy(false);
  private static final Study UNSTABLE = anyStudy(true);

  final List<Call> calls = new ArrayList<>();
  private final Map<Integer, Sum> samples = new HashMap<>();
  private final DoubleUnaryOperator answer;
  private final Interval interval;
  private DoublePredicate troubled = value -> false;
  private Status trouble = Status.CONVERGED;
  private DoublePredicate refused = value -> false;
  private DoublePredicate unstable = value -> false;

  private Curve(DoubleUnaryOperator answer, Interval interval) {
    this.answer = answer;
    this.interval = interval;
  }

  static Curve sampled(DoubleUnaryOperator answer) {
    return new Curve(answer, Interval.CONFIDENCE);
  }

  static Curve solved(DoubleUnaryOperator answer) {
    return new Curve(answer, Interval.BOUNDS);
  }

  Curve with(Status status, DoublePredicate where) {
    trouble = status;
    troubled = where;
    return this;
  }

  Curve refusing(DoublePredicate where) {
    refused = where;
    return this;
  }

  Curve unstable(DoublePredicate where) {
    unstable = where;
    return this;
  }

  Sizing size(Sizing.Range range, Query.Bound target, Settings settings) {
    return new Search(this::study, range, target, settings, this).run();
  }

  private Study study(double value) {
    if (refused.test(value)) {
      throw new InputException("x cannot be " + value, "Give another");
    }
    return unstable.test(value) ? UNSTABLE : STABLE;
  }

  private static Study anyStudy(boolean unstable) {
    Model.Builder model = Model.builder("curve");
    Variable count = model.variable("count", 0, 0, 1);
    model.clock(Clock.withRate("rise", 1).when(count.lessThan(1)).then(count.add(1)));
    if (unstable) {
      model.unstable("the load is too high");
    }
    return Study.of(model.build(), Query.of("loss", Question.average(count)));
  }

  @Override
  public Result answer(Study study, Settings settings, int sample) {
    double value = study.parameters().get("x");
    if (unstable.test(value)) {
      throw new InputException("the model has no steady state: the load is too high", "Lower it");
    }
    double precision = settings.precision().orElseThrow();
    long seed = settings.seed().orElseThrow();
    calls.add(new Call(value, precision, settings.confidence(), sample));
    double exact = answer.applyAsDouble(value);
    double arm = Math.abs(exact) * (interval == Interval.BOUNDS ? 1e-14 : precision);
    double quantile = Math.sqrt(2) * Erf.erfInv(settings.confidence());
    Sum before = samples.getOrDefault(sample, new Sum(0, 0));
    double more = Math.max(0, Math.pow(quantile / precision, 2) - before.count());
    double noise = Math.sqrt(more) * RandomStream.of(seed, calls.size()).nextGaussian();
    Sum sum = new Sum(before.count() + more, before.errors() + noise);
    samples.put(sample, sum);
    double estimate =
        interval == Interval.BOUNDS ? exact : exact * (1 + sum.errors() / sum.count());
    return new Reported(
        troubled.test(value) ? trouble : Status.CONVERGED,
        estimate,
        estimate - arm,
        estimate + arm,
        interval,
        settings.confidence(),
        seed,
        study.parameters());
  }

  private record Reported(
      Status status,
      double estimate,
      double lower,
      double upper,
      Interval interval,
      double confidence,
      long seed,
      Map<String, Double> parameters)
      implements Result {
    @Override
    public String question() {
      return "loss";
    }

    @Override
    public String method() {
      return "curve";
    }

    @Override
    public long events() {
      return 0;
    }

    @Override
    public OptionalLong states() {
      return OptionalLong.empty();
    }

    @Override
    public double seconds() {
      return 0;
    }

    @Override
    public List<String> warnings() {
      return List.of();
    }

    @Override
    public Optional<String> choice() {
      return Optional.empty();
    }

    @Override
    public Map<String, Double> figures() {
      return interval == Interval.BOUNDS ? Map.of() : Map.of(BATCHES, 100.0);
    }

    @Override
    public List<Table> tables() {
      return List.of();
    }
  }
}
