package dev.seldom.splitting.internal;

import dev.seldom.model.Clock;
import dev.seldom.model.Expr;
import dev.seldom.sim.Kernel;
import dev.seldom.spi.Task;
import dev.seldom.spi.Work;
import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Finds reasons why splitting may give too low an answer with a narrow interval. Above all, it
 * never makes a step more likely, so it misses a step that is too rare to occur among a level's
 * trials, however much lies beyond it.
 */
final class BlindSpots {
  /** A step that would occur less often than this in a stage may well not have been seen. */
  private static final double SEEN = 3;

  /** A step this slow beside the fastest is rare in itself, and not just one among very many. */
  private static final double RARE = 1e-3;

  /** A step or a path does not matter if it is this rare beside the answer. */
  private static final double NEGLIGIBLE = 0.02;

  /** Climbs whose estimates differ by this factor cannot both have found the main way. */
  private static final double DISCORD = 100;

  private static final String OTHERS = "importance-sampling, cross-entropy or numeric.";

  private final Task task;
  private final Survey survey;
  private final Climb climb;

  BlindSpots(Task task, Survey survey) {
    this.task = task;
    this.survey = survey;
    climb = survey.best();
  }

  /** The cause and what to try, if there is a reason. The survey must have found the target. */
  Optional<String> find(Kernel kernel, Work work) {
    if (climb.stalled()) {
      return Optional.of(
          "The pilots met a level that they could not pass, and most of the answer may lie beyond"
              + " it. Give an importance function that rises in smaller steps, or try "
              + OTHERS);
    }
    if (survey.climbs().stream().anyMatch(other -> other.hitRate() * DISCORD < climb.hitRate())) {
      return Optional.of(
          "Independent pilots disagree widely, so the importance function misses much of the way"
              + " to the target. Give a better one, or try "
              + OTHERS);
    }
    BitSet unseen = new BitSet();
    if (!hasEvenRates()) {
      climb.all().forEach(stage -> markUnseenSteps(stage, unseen));
    }
    if (unseen.isEmpty() || leadNowhere(unseen, kernel, work)) {
      return Optional.empty();
    }
    return Optional.of(
        "Event '"
            + task.model().clocks().get(unseen.nextSetBit(0)).name()
            + "' takes a step that is too rare for splitting to see, yet likelier than the answer,"
            + " so the answer may be too low. Try "
            + OTHERS);
  }

  /** Whether all steps have constant rates of like size, so that no state needs a look. */
  private boolean hasEvenRates() {
    DoubleSummaryStatistics rates = new DoubleSummaryStatistics();
    for (Clock clock : task.model().clocks()) {
      for (Clock.Outcome outcome : clock.outcomes()) {
        if (!(Surrogate.rate(clock).times(outcome.probability()) instanceof Expr.Constant rate)) {
          return false;
        }
        if (rate.value() > 0) {
          rates.accept(rate.value());
        }
      }
    }
    return rates.getMin() >= RARE * rates.getMax();
  }

  private void markUnseenSteps(Stage stage, BitSet clocks) {
    double eventsThere = stage.reach * stage.events / Math.max(1, stage.trials);
    double leastChance = NEGLIGIBLE * climb.hitChance() / eventsThere;
    double seenChance = SEEN / ((double) stage.events * survey.climbs().size());
    for (int[] state : stage.states) {
      List<double[]> rates =
          task.model().clocks().stream().map(clock -> Surrogate.rates(clock, state)).toList();
      DoubleSummaryStatistics all =
          rates.stream().flatMapToDouble(Arrays::stream).summaryStatistics();
      double least = leastChance * all.getSum();
      double most = Math.min(seenChance * all.getSum(), RARE * all.getMax());
      IntStream.range(0, rates.size())
          .filter(c -> Arrays.stream(rates.get(c)).anyMatch(rate -> rate > least && rate < most))
          .forEach(clocks::set);
    }
  }

  /** Whether the state graph shows that paths by rare steps of these clocks are negligible. */
  private boolean leadNowhere(BitSet clocks, Kernel kernel, Work work) {
    if (!task.model().isMarkovian() || !PathSearch.suits(task)) {
      return false;
    }
    PathSearch search = new PathSearch(task, kernel, work, clocks::get, -Math.log(RARE));
    Optional<PathSearch.Visit> end = search.next(Double.POSITIVE_INFINITY);
    double limit = end.map(best -> best.cost - Math.log(NEGLIGIBLE)).orElse(Double.MAX_VALUE);
    while (end.isPresent() && !end.get().marked) {
      end = search.next(limit);
    }
    return end.isEmpty() && search.hasCovered(limit);
  }
}
