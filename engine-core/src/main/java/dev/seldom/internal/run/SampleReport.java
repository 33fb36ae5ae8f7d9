package dev.seldom.internal.run;

import dev.seldom.internal.audit.Finding;
import dev.seldom.internal.gauges.StateGauges;
import dev.seldom.internal.run.Outcome.Limits;
import dev.seldom.internal.stats.Estimate;
import dev.seldom.internal.stats.Range;
import dev.seldom.internal.stats.Sample;
import dev.seldom.internal.stats.Verdict;
import dev.seldom.model.Question;
import dev.seldom.run.Interval;
import dev.seldom.run.Result;
import dev.seldom.run.Status;
import dev.seldom.run.Table;
import dev.seldom.spi.Plan;
import dev.seldom.spi.Sampler;
import dev.seldom.spi.Task;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Stream;

/** Puts a ledger into words and figures. */
final class SampleReport {
  private static final int CONVERGENCE_POINTS = 40;

  private final Task task;
  private final double confidence;
  private final Ledger ledger;
  private final Sample sample;
  private final Verdict verdict;
  private final Range range;
  private final Finding audited;
  private final List<String> warnings = new ArrayList<>();

  SampleReport(Task task, double confidence, Ledger ledger, Finding audited) {
    this.audited = audited;
    this.task = task;
    this.confidence = confidence;
    this.ledger = ledger;
    this.sample = ledger.sample();
    this.verdict = ledger.verdict();
    this.range = Range.of(task.question());
  }

  /**
   * The outcome of the sample as it stands.
   *
   * @param stuckEvents the events since the last batch ended, if they are far too many; or else 0
   */
  Outcome outcome(Sampler sampler, Plan plan, Notes notes, long stuckEvents) {
    warnings.addAll(notes.doubts());
    warnings.addAll(verdict.failures());
    Limits limits =
        verdict
            .estimate()
            .map(found -> seen(found.widened(audited.arm(), audited.arm())))
            .orElseGet(this::unseen);
    Status status = status(notes, limits);
    boolean unaudited = status == Status.INCOMPLETE && verdict.ample() && !sampler.isPlain();
    if (audited.ruling() == Finding.Ruling.DOUBTED
        || (unaudited && audited.equals(Finding.PENDING))) {
      warnings.add(audited.remark());
    }
    if (stuckEvents > 0) {
      limits = stuck(limits, stuckEvents);
    }
    warnings.addAll(notes.warnings());
    List<Table> tables =
        Stream.concat(convergence(limits).stream(), notes.tables().stream()).toList();
    return new Outcome(
        sampler.name(),
        status,
        limits,
        OptionalLong.empty(),
        ledger.events(),
        List.copyOf(warnings),
        figures(plan),
        tables);
  }

  private Status status(Notes notes, Limits limits) {
    boolean premature = verdict.precise() && !verdict.ample();
    if (!notes.doubts().isEmpty()
        || !verdict.failures().isEmpty()
        || premature
        || audited.ruling() == Finding.Ruling.DOUBTED) {
      return Status.UNRELIABLE;
    }
    return audited.ruling() == Finding.Ruling.UPHELD && limits.precision() <= task.precision()
        ? Status.CONVERGED
        : Status.INCOMPLETE;
  }

  private Limits seen(Estimate estimate) {
    if (!verdict.ample()) {
      warnings.add(
          "Only "
              + sample.sightings()
              + " of the "
              + ledger.judge().sightingsNeeded()
              + " batches needed saw the event, so the interval is rough. Allow more time.");
    }
    double decimalLog = estimate.value().log() / Math.log(10);
    if (Math.abs(decimalLog) <= -Math.log10(Outcome.SMALLEST)) {
      return limits(estimate);
    }
    warnings.add(
        String.format(
            Locale.ROOT,
            "The answer is about %.3fe%.0f (to %.2g%%), beyond the range of 1e-300 to 1e300 in"
                + " which numbers keep their digits.",
            Math.pow(10, decimalLog - Math.floor(decimalLog)),
            Math.floor(decimalLog),
            100 * estimate.precision()));
    Limits rough = limits(estimate);
    return decimalLog < 0
        ? confident(
            rough.estimate(), Math.min(0, rough.lower()), Math.max(Outcome.SMALLEST, rough.upper()))
        : confident(rough.estimate(), Math.min(1 / Outcome.SMALLEST, rough.lower()), range.upper());
  }

  private Limits unseen() {
    if (sample.batches() == 0) {
      warnings.add("No batch was finished, so there is no estimate yet.");
      return confident(Double.NaN, range.lower(), range.upper());
    }
    warnings.add(
        "The event was never observed in "
            + ledger.events()
            + " events: it is impossible, or too rare for this method in this time.");
    if (!sample.hasExposure()
        && task.question() instanceof Question.LongRun run
        && run.signal() != null) {
      warnings.add("'" + run.signal().name() + "' never occurred. Check that the model emits it.");
    } else if (StateGauges.areIn(task.model())) {
      warnings.add(
          "No number in the behavior's state has led there. Declare one that grows in small steps as"
              + " the event comes nearer, with Model.Builder.gauge, and give it to Query.withImportance."
              + " Make any rare choice with Scheduler.choose.");
    }
    if (!sample.hasExposure()) {
      return confident(Double.NaN, range.lower(), range.upper());
    }
    boolean probability = task.question().isProbability();
    return confident(
        0, range.lower(), probability ? ledger.judge().limitOfUnseen(sample) : range.upper());
  }

  /** A run that has not ended may last any time, so a mean time has no upper limit. */
  private Limits stuck(Limits limits, long events) {
    if (task.question() instanceof Question.LongRun) {
      warnings.add(
          "One batch had not ended after " + events + " events. Try another seed or method.");
      return limits;
    }
    warnings.add(
        "A run had not ended after "
            + events
            + " events, and perhaps never would. Check that the model always comes to the target or"
            + " to 'before', or limit the question with 'within'.");
    return task.question() instanceof Question.MeanTimeTo
        ? confident(limits.estimate(), limits.lower(), range.upper())
        : limits;
  }

  private Limits limits(Estimate estimate) {
    return confident(estimate.value().toDouble(), estimate.lower(), estimate.upper());
  }

  private Limits confident(double estimate, double lower, double upper) {
    return new Limits(
        range.clamp(estimate), range.clamp(lower), range.clamp(upper), Interval.CONFIDENCE);
  }

  private Optional<Table> convergence(Limits last) {
    if (verdict.estimate().isEmpty()) {
      return Optional.empty();
    }
    List<List<Double>> rows = new ArrayList<>();
    for (int point = 1; point < CONVERGENCE_POINTS; point++) {
      double share = (double) point / CONVERGENCE_POINTS;
      sample
          .estimateAfter(share, confidence)
          .filter(estimate -> Double.isFinite(estimate.precision()))
          .ifPresent(estimate -> rows.add(row(share, limits(estimate))));
    }
    rows.add(row(1, last));
    List<String> columns = List.of("events", "estimate", "lower", "upper");
    return Optional.of(new Table(Result.CONVERGENCE, Table.Shape.CURVE, columns, rows));
  }

  private List<Double> row(double share, Limits limits) {
    return List.of(
        Math.rint(share * (double) ledger.events()),
        limits.estimate(),
        limits.lower(),
        limits.upper());
  }

  private Map<String, Double> figures(Plan plan) {
    Map<String, Double> figures = new LinkedHashMap<>();
    verdict.estimate().ifPresent(found -> figures.put(Result.RELATIVE_ERROR, found.error()));
    if (task.question().isProbability() && task.question().measure().isEmpty()) {
      figures.put(Result.RAT, sample.logarithmicRatio());
    }
    if (!plan.isInStretches()) {
      figures.put(Result.EFFECTIVE_SAMPLE_SIZE, sample.effectiveSize());
    }
    figures.put(Result.OBSERVATIONS, (double) sample.observations());
    figures.put(Result.BATCHES, (double) sample.batches());
    return figures;
  }
}
