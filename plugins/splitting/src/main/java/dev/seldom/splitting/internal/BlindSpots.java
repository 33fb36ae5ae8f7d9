package dev.seldom.splitting.internal;

import dev.seldom.model.Clock;
import dev.seldom.model.Expr;
import dev.seldom.model.Model;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;

/**
 * Finds ways to the target that splitting cannot see. Splitting never makes a step more likely, so
 * it misses a step that is too rare to occur among a level's trials, however much lies beyond it.
 */
final class BlindSpots {
  /** A step that would occur less often than this in a stage may well not have been seen. */
  private static final double SEEN = 3;

  /** A step this slow beside the fastest is rare in itself, and not just one among very many. */
  private static final double RARE = 1e-3;

  /** What lies beyond a step does not matter if the step is this rare beside the answer. */
  private static final double NEGLIGIBLE = 0.02;

  private static final String REMEDY = "Try importance-sampling, cross-entropy or numeric";

  private BlindSpots() {}

  /** Why the survey's function may give too low an answer, if there is a reason. */
  static Optional<String> of(Model model, Survey survey) {
    Climb climb = survey.best();
    if (climb.yield() == 0) {
      return Optional.empty();
    }
    if (climb.stalled()) {
      return Optional.of(
          "The pilot met a level that it could not get past, though more of the answer may lie"
              + " beyond it than it found. Give a finer importance function. Or: "
              + REMEDY
              + ".");
    }
    if (hasEvenRates(model)) {
      return Optional.empty();
    }
    return climb
        .all()
        .flatMap(stage -> unseenStep(model, stage, survey).stream())
        .findFirst()
        .map(
            clock ->
                "Event '"
                    + clock.name()
                    + "' takes a step too rare for splitting to see, yet likelier than the answer,"
                    + " so the answer may be too low. "
                    + REMEDY
                    + ".");
  }

  private static Optional<Clock> unseenStep(Model model, Stage stage, Survey survey) {
    double eventsThere = stage.reach * stage.events / Math.max(1, stage.trials);
    double least = NEGLIGIBLE * survey.best().yield() / eventsThere;
    double seen = SEEN / ((double) stage.events * survey.climbs().size());
    for (int[] state : stage.states) {
      List<double[]> rates =
          model.clocks().stream().map(clock -> Surrogate.rates(clock, state)).toList();
      DoubleSummaryStatistics all =
          rates.stream().flatMapToDouble(Arrays::stream).summaryStatistics();
      double most = Math.min(seen * all.getSum(), RARE * all.getMax());
      for (int c = 0; c < rates.size(); c++) {
        if (Arrays.stream(rates.get(c)).anyMatch(r -> r < most && r > least * all.getSum())) {
          return Optional.of(model.clocks().get(c));
        }
      }
    }
    return Optional.empty();
  }

  /** Whether all steps have constant rates of like size, so that no state needs a look. */
  private static boolean hasEvenRates(Model model) {
    DoubleSummaryStatistics rates = new DoubleSummaryStatistics();
    for (Clock clock : model.clocks()) {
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
}
