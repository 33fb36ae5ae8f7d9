package dev.seldom.internal.run;

import dev.seldom.internal.audit.Claim;
import dev.seldom.internal.audit.Finding;
import dev.seldom.internal.stats.Estimate;
import dev.seldom.internal.stats.Judge;
import dev.seldom.internal.stats.Verdict;
import dev.seldom.internal.windows.WindowSampler;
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

  /** The batches of the race, until the trial starts on its answer. */
  private @Nullable Ledger race;

  private Finding audited = Finding.PENDING;
  private boolean over;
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
        planning
            .within(allowance)
            .ifPresent(plan -> adopt(run.problem().marked(plan), planning.notes()));
      }
    } catch (CancellationException stopped) {
      run.stop("The run was cancelled.");
    }
    return planned != null;
  }

  /**
   * Samples on this process's threads for about this much more effort, and saves nothing. Until the
   * trial has performed, a weighted sampler's batches stay out of its answer, since they may win
   * for being too low. Those that take every way are no likelier to be low than high.
   *
   * @param longestBatch the effort after which to give up on a batch
   */
  public void audition(long allowance, long longestBatch) {
    Ledger own = planned().ledger();
    if (kind() != Claim.Kind.WEIGHTED || own.sample().batches() > 0) {
      sample(own, run.seed(), allowance, longestBatch, Settings.THREAD_RUNNER, () -> {});
      return;
    }
    race = race == null ? newLedger(planned().plan()) : race;
    sample(
        race,
        Streams.raceSeed(run.seed()),
        allowance,
        longestBatch,
        Settings.THREAD_RUNNER,
        () -> {});
  }

  /**
   * Samples on the chosen runner for about this much more effort, and keeps the journal. A sample
   * that is complete and has passed its own checks is then audited.
   *
   * @param choice why this method was chosen, or empty
   * @param rivalEvents the events that other methods took
   */
  public void perform(long allowance, String choice, long rivalEvents) {
    Supplier<Snapshot> state = () -> snapshot(choice, rivalEvents);
    run.journal().offer(state);
    Ledger ledger = planned().ledger();
    sample(
        ledger,
        run.seed(),
        allowance,
        allowance,
        run.settings().runner(),
        () -> run.journal().offer(state));
    run.journal().save(state.get());
    if (ledger.isClosed()) {
      over = true;
      claim().filter(any -> !isDoubted() && !isFailing()).ifPresent(this::audit);
    }
  }

  /** Whether it has performed to the end. */
  public boolean isOver() {
    return over;
  }

  /** Whether more batches would tell nothing new. */
  public boolean hasEnough() {
    return planned != null && ledger().isClosed();
  }

  /** Whether its pilot or the audit has made the result unreliable. */
  public boolean isDoubted() {
    return (planned != null && !planned.notes().doubts().isEmpty())
        || audited.ruling() == Finding.Ruling.DOUBTED;
  }

  /** Whether its sample fails a diagnostic. */
  public boolean isFailing() {
    return planned != null && !ledger().verdict().failures().isEmpty();
  }

  /** Whether enough batches saw the event to trust its interval. */
  public boolean isAmple() {
    return planned != null && ledger().verdict().ample();
  }

  /** Whether both plans rest on one solver, so that they may share its faults. */
  public boolean sharesSolverWith(Trial other) {
    Optional<String> solver = planned().plan().solver();
    return solver.isPresent() && solver.equals(other.planned().plan().solver());
  }

  public long batches() {
    return planned == null ? 0 : ledger().sample().batches();
  }

  /** How many batches have seen the event. */
  public long sightings() {
    return planned == null ? 0 : ledger().sample().sightings();
  }

  public Optional<Estimate> estimate() {
    return Optional.ofNullable(planned).flatMap(ready -> ledger().verdict().estimate());
  }

  /** Its estimate, for the audit. */
  public Optional<Claim> claim() {
    return estimate()
        .map(
            found ->
                new Claim(
                    found.value().toDouble(),
                    found.inward(),
                    found.outward(),
                    kind(),
                    ledger().events()))
        .filter(
            claim -> Double.isFinite(claim.value()) && Math.abs(claim.value()) >= Outcome.SMALLEST);
  }

  /** The effort that it is likely to need still; infinite if that cannot be told yet. */
  public double effortAhead() {
    if (sightings() < FEWEST_TO_PROJECT) {
      return Double.POSITIVE_INFINITY;
    }
    double whole = (double) ledger().effort() * (hasEnough() ? 1 : ledger().growthAhead());
    return Math.max(0, whole - (double) planned().ledger().effort());
  }

  /** Its events so far, pilots included. The count is the same on any number of threads. */
  public long events() {
    long sampled = planned == null ? 0 : planned.ledger().events();
    return spareEvents + planning.events() + (race == null ? 0 : race.events()) + sampled;
  }

  public Outcome outcome() {
    return outcome(Optional.empty());
  }

  /**
   * Its outcome, in the light of any evidence that has ruled it out without an audit of its own.
   */
  public Outcome outcome(Optional<String> objection) {
    Finding finding = objection.filter(any -> !isDoubted()).map(Finding::doubted).orElse(audited);
    if (planned == null) {
      return Outcome.unknown(sampler.name(), task.question())
          .withWarning("The pilots had not finished, so there is no estimate yet.");
    }
    return new SampleReport(task, run.settings().confidence(), ledger(), finding)
        .outcome(sampler, planned.plan(), planned.notes(), stuckEvents);
  }

  /** How its sample takes the ways to the target. */
  public Claim.Kind kind() {
    if (sampler instanceof WindowSampler) {
      return Claim.Kind.EVERY_WAY;
    }
    return sampler.isPlain() ? Claim.Kind.PLAIN : Claim.Kind.WEIGHTED;
  }

  private void audit(Claim claim) {
    audited = run.audit().examine(claim);
  }

  /** The sample that says most so far: the answer's own once it has caught up with the race's. */
  private Ledger ledger() {
    Ledger own = planned().ledger();
    return race == null || own.isClosed() || own.effort() >= race.effort() ? own : race;
  }

  private Planned adopt(Plan plan, Notes notes) {
    Sampler.Sampling sampling = BatchJob.guarded(run.host(), sampler, task, plan);
    planned = new Planned(plan, notes, sampling, newLedger(plan));
    return planned;
  }

  private Ledger newLedger(Plan plan) {
    Judge judge =
        new Judge(
            task.precision(), run.settings().confidence(), sampler.isPlain(), plan.isInStretches());
    return new Ledger(judge, Math.max(1, plan.learnings()), task.precision());
  }

  private Planned planned() {
    return Objects.requireNonNull(planned);
  }

  private void sample(
      Ledger ledger,
      long seed,
      long allowance,
      long longestBatch,
      String runnerName,
      Runnable afterMerge) {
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
    Collector order =
        new Collector(run, ledger.sample().batches(), merge, () -> batchesAhead(ledger));
    BatchJob job = new BatchJob(blueprint(seed), planned().sampling(), longestBatch, order::pulse);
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
        .ifPresent(
            found -> run.show(Activity.sampling(sampler.name(), found, ledger, task.precision())));
  }

  private void noteStuckBatch(Ledger ledger) {
    long unmerged = run.events() - eventsAtLastMerge;
    long usual = Math.max(100_000, ledger.events() / Math.max(1, ledger.sample().batches()));
    stuckEvents = unmerged > STUCK * usual * run.settings().threads() ? unmerged : 0;
  }

  /** A young sample cannot tell, so it asks for a few times its size at most. */
  private static double batchesAhead(Ledger ledger) {
    double batches = (double) ledger.sample().batches();
    double most = Math.max(ledger.judge().sightingsNeeded(), 8 * batches);
    return batches == 0 ? most : Math.min(most, batches * (ledger.growthAhead() - 1));
  }

  private BatchJob.Blueprint blueprint(long seed) {
    return new BatchJob.Blueprint(
        run.host().recipe(),
        task.model(),
        task.query(),
        sampler.name(),
        run.settings().options(),
        task.precision(),
        planned().plan(),
        seed);
  }

  private Snapshot snapshot(String choice, long rivalEvents) {
    Planned ready = planned();
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try {
      ready.ledger().write(new DataOutputStream(bytes));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    long otherEvents =
        rivalEvents
            + run.surveyEvents(kind() == Claim.Kind.EVERY_WAY)
            + events()
            - ready.ledger().events();
    String ledger = Base64.getEncoder().encodeToString(bytes.toByteArray());
    return new Snapshot(sampler.name(), choice, ready.plan(), ready.notes(), otherEvents, ledger);
  }

  private record Planned(Plan plan, Notes notes, Sampler.Sampling sampling, Ledger ledger) {}
}
