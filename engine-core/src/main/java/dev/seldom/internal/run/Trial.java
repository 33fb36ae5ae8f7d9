package dev.seldom.internal.run;

import dev.seldom.internal.stats.Estimate;
import dev.seldom.internal.stats.Judge;
import dev.seldom.internal.stats.Verdict;
import dev.seldom.model.InputException;
import dev.seldom.run.Settings;
import dev.seldom.spi.BatchRunner;
import dev.seldom.spi.Plan;
import dev.seldom.spi.Sampler;
import dev.seldom.spi.Task;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Base64;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One sampler at work on the question. It can be advanced by a bit at a time, as in a race. */
public final class Trial {
  /** With fewer sightings, a sample says too little about the work that lies ahead. */
  private static final int FEWEST_TO_PROJECT = 5;

  /** Unmerged events of this many usual batches for each thread mean that one is stuck. */
  private static final int STUCK = 50;

  private final Run run;
  private final Sampler sampler;
  private final Task task;
  private final Planning planning;
  private @Nullable Planned planned;
  private long spareEvents;
  private long eventsAtLastMerge;
  private long stuckEvents;

  public Trial(Run run, Sampler sampler) {
    this.run = run;
    this.sampler = sampler;
    this.task = run.taskFor(sampler, run.precision());
    this.planning = new Planning(run, sampler, task);
  }

  /** The trial that was saved in this state. Its events include the snapshot's other events. */
  public static Trial resume(Run run, Snapshot state) {
    Trial trial = new Trial(run, run.host().named(Sampler.class, "method", state.method()));
    trial.spareEvents = state.otherEvents();
    byte[] ledger = Base64.getDecoder().decode(state.ledger());
    try {
      trial
          .adopt(state.plan(), state.notes())
          .ledger()
          .read(new DataInputStream(new ByteArrayInputStream(ledger)));
    } catch (IOException e) {
      throw new InputException("the checkpoint is damaged", "Delete it, or name another file");
    }
    return trial;
  }

  public Sampler sampler() {
    return sampler;
  }

  public String method() {
    return sampler.name();
  }

  /** Plans until it is done or has taken this effort in all, and says whether there is a plan. */
  public boolean plan(long allowance) {
    try {
      if (planned == null) {
        planning.within(allowance).ifPresent(plan -> adopt(plan, planning.notes()));
      }
    } catch (CancellationException stopped) {
      run.stop("The run was cancelled.");
    }
    return planned != null;
  }

  /** Samples on this process's threads for about this much more effort, and saves nothing. */
  public void audition(long allowance) {
    sample(allowance, Settings.THREAD_RUNNER, () -> {});
  }

  /**
   * Samples on the chosen runner for about this much more effort, and keeps the journal.
   *
   * @param choice why this method was chosen, or empty
   * @param rivalEvents the events that other methods took
   */
  public void perform(long allowance, String choice, long rivalEvents) {
    Supplier<Snapshot> state = () -> snapshot(choice, rivalEvents);
    run.journal().offer(state);
    sample(allowance, run.settings().runner(), () -> run.journal().offer(state));
    run.journal().save(state.get());
  }

  /** Whether it needs no more batches. */
  public boolean isOver() {
    return planned != null && planned.ledger().isClosed();
  }

  /** Whether its pilot has already made the result unreliable. */
  public boolean isDoubted() {
    return planned != null && !planned.notes().doubts().isEmpty();
  }

  /** Whether it ended on a diagnostic that kept failing. */
  public boolean hasFailed() {
    return isOver() && !planned().ledger().verdict().failures().isEmpty();
  }

  public long batches() {
    return planned == null ? 0 : planned.ledger().sample().batches();
  }

  /** How many batches have seen the event. */
  public long sightings() {
    return planned == null ? 0 : planned.ledger().sample().sightings();
  }

  public Optional<Estimate> estimate() {
    return Optional.ofNullable(planned).flatMap(ready -> ready.ledger().verdict().estimate());
  }

  /** The effort that it is likely to need still; infinite if that cannot be told yet. */
  public double effortAhead() {
    if (sightings() < FEWEST_TO_PROJECT) {
      return Double.POSITIVE_INFINITY;
    }
    Ledger ledger = planned().ledger();
    return isOver() ? 0 : (double) ledger.effort() * Math.max(0, ledger.growthAhead() - 1);
  }

  /** Its events so far, pilots included. The count is the same on any number of threads. */
  public long events() {
    return spareEvents + planning.events() + (planned == null ? 0 : planned.ledger().events());
  }

  public Outcome outcome() {
    if (planned == null) {
      return Outcome.unknown(sampler.name(), task.question())
          .withWarning("The pilots had not finished, so there is no estimate yet.");
    }
    return new SampleReport(task, run.settings().confidence(), planned.ledger())
        .outcome(sampler, planned.plan(), planned.notes(), stuckEvents);
  }

  private Planned adopt(Plan plan, Notes notes) {
    Judge judge =
        new Judge(
            task.precision(), run.settings().confidence(), sampler.isPlain(), plan.isInStretches());
    Ledger ledger = new Ledger(judge, Math.max(1, plan.learnings()), task.precision());
    planned = new Planned(plan, notes, BatchJob.guarded(run.host(), sampler, task, plan), ledger);
    return planned;
  }

  private Planned planned() {
    return Objects.requireNonNull(planned);
  }

  private void sample(long allowance, String runnerName, Runnable afterMerge) {
    Ledger ledger = planned().ledger();
    if (ledger.isClosed() || run.isStopped()) {
      return;
    }
    long effortBefore = ledger.effort();
    Predicate<Summary.Done> merge =
        batch -> {
          merge(ledger, batch);
          afterMerge.run();
          return !ledger.isClosed() && ledger.effort() - effortBefore < allowance;
        };
    Collector order = new Collector(run, ledger.sample().batches(), merge, this::batchesAhead);
    BatchJob job = new BatchJob(blueprint(), planned().sampling(), allowance, order::pulse);
    BatchRunner runner = run.host().named(BatchRunner.class, "batch runner", runnerName);
    run.show(Activity.of(sampler.name(), "sampling"));
    eventsAtLastMerge = run.events();
    spareEvents += run.host().call(runner, () -> order.fill(runner, job));
    order.throwFault();
    noteStuckBatch(ledger);
  }

  private void merge(Ledger ledger, Summary.Done batch) {
    if (!batch.isLocal()) {
      run.count(batch.events());
    }
    eventsAtLastMerge = run.events();
    run.host().meters().add("seldom.batches", 1, "method", sampler.name());
    ledger
        .add(batch)
        .flatMap(Verdict::estimate)
        .ifPresent(found -> run.show(Activity.sampling(sampler.name(), found, ledger.sample())));
  }

  private void noteStuckBatch(Ledger ledger) {
    long unmerged = run.events() - eventsAtLastMerge;
    long usual = Math.max(100_000, ledger.events() / Math.max(1, ledger.sample().batches()));
    stuckEvents = unmerged > STUCK * usual * run.settings().threads() ? unmerged : 0;
  }

  /** A young sample cannot tell, so it asks for a few times its size at most. */
  private double batchesAhead() {
    Ledger ledger = planned().ledger();
    double batches = (double) ledger.sample().batches();
    double most = Math.max(ledger.judge().sightingsNeeded(), 8 * batches);
    return batches == 0 ? most : Math.min(most, batches * (ledger.growthAhead() - 1));
  }

  private BatchJob.Blueprint blueprint() {
    return new BatchJob.Blueprint(
        run.host().recipe(),
        task.model(),
        task.query(),
        sampler.name(),
        run.settings().options(),
        task.precision(),
        planned().plan(),
        run.seed());
  }

  private Snapshot snapshot(String choice, long rivalEvents) {
    Planned ready = planned();
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try {
      ready.ledger().write(new DataOutputStream(bytes));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    long otherEvents = rivalEvents + run.warmUpEvents() + events() - ready.ledger().events();
    String ledger = Base64.getEncoder().encodeToString(bytes.toByteArray());
    return new Snapshot(sampler.name(), choice, ready.plan(), ready.notes(), otherEvents, ledger);
  }

  private record Planned(Plan plan, Notes notes, Sampler.Sampling sampling, Ledger ledger) {}
}
