package dev.seldom.splitting.internal.importance;

import dev.seldom.model.Expr;
import dev.seldom.model.Operator;
import dev.seldom.spi.Extensions;
import dev.seldom.spi.ImportanceSource;
import dev.seldom.spi.Pilot;
import dev.seldom.spi.Task;
import dev.seldom.splitting.internal.pilot.Calibration;
import dev.seldom.splitting.internal.pilot.PilotRun;
import dev.seldom.splitting.internal.pilot.PilotRunner;
import dev.seldom.splitting.internal.pilot.StateFeatures;
import dev.seldom.splitting.internal.trial.Rescheduler;
import dev.seldom.splitting.internal.trial.RunScheme;
import dev.seldom.toolkit.internal.target.Alternatives;
import dev.seldom.toolkit.internal.target.TargetDistance;
import dev.seldom.toolkit.internal.target.Total;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Chooses an importance function among those on offer, improves it, and measures its levels. */
public final class ImportanceSelection {
  private static final int FEWEST_SUCCESSES = 200;
  private static final int MOST_SUCCESSES = 1600;
  private static final int MOST_OFFERS = 3;
  private static final int MOST_ALTERNATIVES = 8;
  private static final int MOST_ROUNDS = 8;
  private static final long MOST_EVENTS = 100_000_000;

  /** With this many ancestors the pilots have done a good part of the work of the answer itself. */
  private static final double AMPLE_ANCESTORS = 30;

  /** With fewer ancestors than this, a calibration is too noisy to set levels by. */
  private static final double FEW_ANCESTORS = 6;

  /** With fewer than this, each pilot run rests on little more than one path. */
  private static final double SHAKY_ANCESTORS = 1.5 * Calibration.RUNS;

  /** A fit whose estimate is lower by this factor has lost a way to the target. */
  private static final double SETBACK = 10;

  /** A run has lost its way once its levels are this much rarer than the target is known to be. */
  private static final double LOST = 1e-7;

  /**
   * Runs whose estimates differ by this factor cannot both have found the main way. Even with one
   * ancestor each, and so a roughly exponential estimate, that happens to one pair in fifty.
   */
  private static final double DISCORD = 100;

  private static final String OTHERS = "importance-sampling, cross-entropy or numeric.";

  private final Task task;
  private final Pilot pilot;
  private final RunScheme scheme;
  private final ImportanceOptions options;
  private final Rescheduler rescheduler;
  private final StateFeatures features;
  private final List<Expr> alternatives;
  private final boolean hasTotal;

  /** The functions tried so far, the best first. */
  private final List<Calibration> ranking = new ArrayList<>();

  private int successes = FEWEST_SUCCESSES;
  private long events;
  private double bestChance;

  public ImportanceSelection(Task task, Pilot pilot, RunScheme scheme, ImportanceOptions options) {
    this.task = task;
    this.pilot = pilot;
    this.scheme = scheme;
    this.options = options;
    rescheduler = new Rescheduler(task.model(), task.question().target());
    alternatives = Alternatives.of(task.question().target());
    hasTotal = alternatives.stream().anyMatch(alternative -> !Total.in(alternative).isEmpty());
    features = features(true);
  }

  /** The function to split by. It doubts the result if the pilots cannot be trusted. */
  public Calibration select(Extensions extensions) {
    Calibration chosen =
        refine(
            options
                .importance()
                .map(given -> calibrate(given, features))
                .orElseGet(() -> choose(extensions.all(ImportanceSource.class))));
    PilotRun best = chosen.best();
    if (!(best.hitChance() > 0)) {
      pilot.warn(
          "The pilots never got to the target. If it can be reached, give an importance function"
              + " that rises in smaller steps, or try another method.");
    } else if (best.stalled()) {
      pilot.doubt(
          "The pilots met a level that they could not pass, and most of the answer may lie beyond"
              + " it. Give an importance function that rises in smaller steps, or try "
              + OTHERS);
    } else if (chosen.runs().stream().anyMatch(run -> run.hitRate() * DISCORD < best.hitRate())) {
      pilot.doubt(
          "Independent pilots disagree widely, so the importance function misses much of the way"
              + " to the target. Give a better one, or try "
              + OTHERS);
    }
    return chosen;
  }

  /**
   * Tries the sources that know the model, and the general ones only if those do poorly. If all do,
   * it tries the mean of the best two, since functions tend to err in different directions.
   *
   * <p>Pilots are too noisy to notice that a function loses a third of the answer, and such a
   * function is the faster. So one that credits every term of a total is not put up against others.
   */
  private Calibration choose(List<ImportanceSource> sources) {
    tryOffers(sources, ImportanceSource.Basis.MODEL, features);
    if (ranking.isEmpty() || isShaky(ranking.get(0))) {
      List<Calibration> byPaths =
          tryOffers(sources, ImportanceSource.Basis.PATHS, features(!hasTotal));
      Optional<Calibration> fair = byPaths.stream().filter(Calibration::arrives).findFirst();
      if (hasTotal && fair.isPresent()) {
        return fair.get();
      }
      tryDistance(sources);
    }
    if (alternatives.size() == 1 && ranking.size() > 1 && isShaky(ranking.get(0))) {
      ranking.get(0).blendWith(ranking.get(1)).ifPresent(blend -> rank(blend, features));
    }
    return ranking.isEmpty() ? calibrate(Expr.of(0), features) : ranking.get(0);
  }

  /**
   * Distances to different alternatives are in different units, and the greatest would hide the
   * others. So each is first turned into a log of odds by pilots of its own.
   */
  private void tryDistance(List<ImportanceSource> sources) {
    if (alternatives.size() > 1 && alternatives.size() <= MOST_ALTERNATIVES) {
      List<Expr> odds =
          alternatives.stream()
              .map(alternative -> TargetDistance.importance(alternative, task.model()))
              .flatMap(distance -> calibrate(distance, features).asLogOdds().stream())
              .toList();
      if (!odds.isEmpty()) {
        rank(Expr.apply(Operator.MAX, odds), features);
      }
    } else if (alternatives.size() == 1 || ranking.stream().noneMatch(Calibration::arrives)) {
      tryOffers(sources, ImportanceSource.Basis.TARGET, features);
    }
  }

  private static boolean isShaky(Calibration calibration) {
    return !calibration.arrives() || calibration.ancestors() < SHAKY_ANCESTORS;
  }

  private List<Calibration> tryOffers(
      List<ImportanceSource> sources, ImportanceSource.Basis basis, StateFeatures recorded) {
    List<Calibration> tried = new ArrayList<>();
    for (ImportanceSource source : sources.stream().filter(one -> one.basis() == basis).toList()) {
      for (Expr offer : source.offer(task, pilot).stream().limit(MOST_OFFERS).toList()) {
        if (ranking.stream().noneMatch(known -> known.importance().equals(offer))) {
          tried.add(rank(offer, recorded));
        }
      }
    }
    return tried;
  }

  private Calibration rank(Expr importance, StateFeatures recorded) {
    Calibration calibration = calibrate(importance, recorded);
    int place = 0;
    while (place < ranking.size() && !calibration.isBetterThan(ranking.get(place))) {
      place++;
    }
    ranking.add(place, calibration);
    return calibration;
  }

  /**
   * Fits and calibrates in turn, with larger pilots while too few ancestors are left to learn from.
   */
  private Calibration refine(Calibration first) {
    Calibration current = first;
    boolean trusted = true;
    for (int round = 0; round < MOST_ROUNDS && events < MOST_EVENTS; round++) {
      if (current.best().hitChance() == 0 || current.ancestors() >= AMPLE_ANCESTORS) {
        break;
      }
      Optional<Expr> fitted = trusted ? ImportanceFit.improve(current) : Optional.empty();
      if (current.ancestors() < FEW_ANCESTORS && successes < MOST_SUCCESSES) {
        successes *= 2;
      } else if (fitted.isEmpty()) {
        break;
      }
      Calibration next = calibrate(fitted.orElse(current.importance()), current.features());
      trusted = next.hitRate() * SETBACK >= current.hitRate() || fitted.isEmpty();
      current = trusted ? next : current;
    }
    return current;
  }

  private StateFeatures features(boolean withVariables) {
    return options.fit()
        ? StateFeatures.of(task.model(), task.question(), withVariables)
        : StateFeatures.none();
  }

  private Calibration calibrate(Expr importance, StateFeatures recorded) {
    PilotRunner.Setup setup =
        new PilotRunner.Setup(scheme, recorded, rescheduler, successes, LOST * bestChance);
    Calibration calibration = Calibration.measure(importance, setup, pilot);
    events += calibration.events();
    bestChance = Math.max(bestChance, calibration.best().hitChance());
    return calibration;
  }
}
