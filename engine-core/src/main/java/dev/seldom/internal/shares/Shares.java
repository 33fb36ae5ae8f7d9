package dev.seldom.internal.shares;

import dev.seldom.internal.kernel.Machine;
import dev.seldom.internal.kernel.Machines;
import dev.seldom.internal.ways.SurveyingPilot;
import dev.seldom.internal.windows.WindowSampling;
import dev.seldom.internal.windows.WorkBatch;
import dev.seldom.model.Question;
import dev.seldom.run.Way;
import dev.seldom.sim.Fate;
import dev.seldom.spi.ImportanceSource;
import dev.seldom.spi.Task;
import dev.seldom.spi.Work;
import dev.seldom.toolkit.internal.tree.CutSets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;

/**
 * Finds what each kind of cut set carries of an answer. Where no closed form says, a small sample
 * does: a plain one if it meets the target often, and otherwise one by weight windows.
 */
public final class Shares {
  private static final int MOST_WAYS = 8;

  /** Smaller shares are left out, but for the largest. */
  private static final double LEAST_SHARE = 0.01;

  /** The nanoseconds that a sample may always take, by the prices of {@link Costs}. */
  private static final double LEAST_EFFORT = 8e8;

  /** An event costs twice as much in a model with this many clocks. */
  private static final double MANY_CLOCKS = 40;

  /** A plain run stops at this many hits, which give shares to about 3 points. */
  private static final int ENOUGH_HITS = 1000;

  /** It gives up if it has none in this many steps, on average. */
  private static final int STEPS_PER_HIT = 500;

  private static final int BATCHES_PER_ROUND = 8;

  /** A batch holds about four independent scores, so these give shares to about 10 points. */
  private static final int BATCHES = 32;

  private final Task task;
  private final CutSets cutSets;

  public Shares(Task task, CutSets cutSets) {
    this.task = task;
    this.cutSets = cutSets;
  }

  /**
   * The largest first; none if the effort does not suffice.
   *
   * @param events those that the answer took, which the sample may take too
   * @param pilots gives a pilot that tells a meter of its effort
   */
  public List<Way> of(
      double answer,
      long events,
      Function<LongConsumer, SurveyingPilot> pilots,
      List<ImportanceSource> sources) {
    List<Way> ways =
        new ArrayList<>(
            cutSets.shares(answer).orElseGet(() -> sampled(pilots.apply(limit(events)), sources)));
    ways.sort(Comparator.comparingDouble(way -> -way.share()));
    return IntStream.range(0, Math.min(MOST_WAYS, ways.size()))
        .filter(i -> i == 0 || ways.get(i).share() >= LEAST_SHARE)
        .mapToObj(ways::get)
        .toList();
  }

  private LongConsumer limit(long events) {
    double price =
        new Machines(task.simulator()).costs().event()
            * (1 + task.model().clocks().size() / MANY_CLOCKS);
    double most = Math.max(LEAST_EFFORT / price, (double) events);
    AtomicLong spent = new AtomicLong();
    return effort -> {
      if ((double) spent.addAndGet(effort) > most) {
        throw new CancellationException("The effort for the shares is spent");
      }
    };
  }

  private List<Way> sampled(SurveyingPilot pilot, List<ImportanceSource> sources) {
    List<Credits> samples = new ArrayList<>();
    try {
      pilot.phase("weighing the cut sets");
      if (task.question() instanceof Question.LongRun
          && pilot.survey().ways().earlyChance().isPresent()) {
        return List.of();
      }
      plainSample(pilot).ifPresentOrElse(samples::add, () -> addWindowed(samples, pilot, sources));
    } catch (CancellationException spent) {
      // The rounds that were finished stand.
    }
    Map<String, Double> sums = new TreeMap<>();
    samples.forEach(one -> one.byKind().forEach((kind, sum) -> sums.merge(kind, sum, Double::sum)));
    double all = sums.values().stream().mapToDouble(sum -> sum).sum();
    return sums.entrySet().stream()
        .map(one -> new Way(one.getKey(), one.getValue() / all))
        .toList();
  }

  private Optional<Credits> plainSample(Work work) {
    Credits credits = new Credits(task, cutSets);
    Machine run = (Machine) work.start(task.simulator());
    for (int hits = 0, steps = 0; hits < ENOUGH_HITS; steps++) {
      if (steps > STEPS_PER_HIT * (hits + 10)) {
        return Optional.empty();
      }
      credits.setsOut(run);
      run.clearScore();
      run.step();
      boolean ended = run.fate() != Fate.OPEN;
      double score = ended ? (run.fate() == Fate.HIT ? 1 : 0) : run.reward();
      if (score > 0 && (ended || task.question() instanceof Question.LongRun)) {
        credits.add(run, score);
        hits++;
      }
      if (ended) {
        run.reset();
      }
    }
    return Optional.of(credits);
  }

  private void addWindowed(
      List<Credits> samples, SurveyingPilot pilot, List<ImportanceSource> sources) {
    WindowSampling sampling = WindowSampling.learn(task, pilot, sources);
    while (sampling.doubts().isEmpty() && samples.size() < BATCHES) {
      samples.addAll(
          pilot.parallel(
              BATCHES_PER_ROUND,
              (job, work) -> {
                Credits credits = new Credits(task, cutSets);
                sampling.sample(WorkBatch.unscored(work), null, credits);
                return credits;
              }));
    }
  }
}
