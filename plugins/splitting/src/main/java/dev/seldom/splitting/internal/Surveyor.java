package dev.seldom.splitting.internal;

import dev.seldom.model.Expr;
import dev.seldom.model.Model;
import dev.seldom.model.Operator;
import dev.seldom.sim.Kernel;
import dev.seldom.spi.Extensions;
import dev.seldom.spi.ImportanceSource;
import dev.seldom.spi.Pilot;
import dev.seldom.spi.Task;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Chooses an importance function among those on offer, improves it, and measures its levels. */
final class Surveyor {
  private static final int CLIMBS = 2;
  private static final int NARROWEST = 200;
  private static final int WIDEST = 1600;
  private static final int MOST_OFFERS = 3;
  private static final int MOST_ROUTES = 8;
  private static final int MOST_ROUNDS = 8;
  private static final long MOST_EVENTS = 100_000_000;

  /** With this many ancestors a survey has done a good part of the work of the answer itself. */
  private static final double AMPLE_ANCESTORS = 30;

  /** With fewer ancestors than this, a survey is too noisy to set levels by. */
  private static final double FEW_ANCESTORS = 6;

  /** With fewer than this, each climb rests on little more than one path. */
  private static final double SHAKY_ANCESTORS = 1.5 * CLIMBS;

  /** A fit whose estimate is lower by this factor has lost a way to the target. */
  private static final double SETBACK = 10;

  /**
   * A climb has lost its way once its levels are this much rarer than the target is known to be.
   */
  private static final double LOST = 1e-7;

  private final Task task;
  private final Pilot pilot;
  private final Course course;
  private final Guidance guidance;
  private final Features features;
  private final Redraw redraw;
  private final List<Expr> routes;
  private int width = NARROWEST;
  private long events;
  private double bestChance;

  Surveyor(Task task, Pilot pilot, Course course, Guidance guidance) {
    this.task = task;
    this.pilot = pilot;
    this.course = course;
    this.guidance = guidance;
    Model model = task.model();
    Expr target = task.question().target();
    Neighbourhood near = Neighbourhood.of(model, target);
    redraw = new Redraw(model, near);
    routes = Routes.of(target);
    // Where there are several ways to the target, a fit could favour one until the others vanish.
    boolean oneWay = routes.size() == 1;
    features =
        guidance.fit() ? Features.of(model, task.question(), near, oneWay) : new Features(model);
  }

  /**
   * The survey of the function to split by. It doubts the result if splitting cannot be trusted.
   */
  Survey survey(Extensions extensions, Kernel kernel) {
    Survey survey =
        refine(guidance.importance().map(this::climb).orElseGet(() -> choose(extensions)));
    if (survey.best().hitChance() > 0) {
      new BlindSpots(task, survey).find(kernel, pilot).ifPresent(pilot::doubt);
    } else {
      pilot.warn(
          "The pilots never got to the target. If it can be reached, give an importance function"
              + " that rises in smaller steps, or try another method.");
    }
    return survey;
  }

  /**
   * Tries the sources that know the model, and the general ones only if those do poorly. If all do,
   * it tries the mean of the best two, since functions tend to err in different directions.
   */
  private Survey choose(Extensions extensions) {
    List<ImportanceSource> sources = extensions.all(ImportanceSource.class);
    List<Survey> tried = new ArrayList<>();
    tryOffers(sources.stream().filter(source -> !isGeneral(source)).toList(), tried);
    if (tried.isEmpty() || isShaky(tried.get(0))) {
      tryOffers(sources.stream().filter(LikeliestPaths.class::isInstance).toList(), tried);
      tryDistance(sources, tried);
    }
    if (routes.size() == 1 && tried.size() > 1 && isShaky(tried.get(0))) {
      tried.get(0).blendWith(tried.get(1)).ifPresent(blend -> rank(climb(blend), tried));
    }
    return tried.isEmpty() ? climb(Expr.of(0)) : tried.get(0);
  }

  /**
   * Distances along different routes are in different units, and the greatest would hide the
   * others. So each is first turned into a log of odds by a climb of its own.
   */
  private void tryDistance(List<ImportanceSource> sources, List<Survey> tried) {
    if (routes.size() > 1 && routes.size() <= MOST_ROUTES) {
      List<Expr> odds =
          routes.stream()
              .map(route -> TargetDistance.of(route, task.model()))
              .flatMap(distance -> climb(distance).asLogOdds().stream())
              .toList();
      if (!odds.isEmpty()) {
        rank(climb(Expr.apply(Operator.MAX, odds)), tried);
      }
    } else if (routes.size() == 1 || tried.stream().noneMatch(Survey::arrives)) {
      tryOffers(sources.stream().filter(TargetDistance.class::isInstance).toList(), tried);
    }
  }

  private static boolean isGeneral(ImportanceSource source) {
    return source instanceof TargetDistance || source instanceof LikeliestPaths;
  }

  private static boolean isShaky(Survey survey) {
    return !survey.arrives() || survey.ancestors() < SHAKY_ANCESTORS;
  }

  private void tryOffers(List<ImportanceSource> sources, List<Survey> tried) {
    for (ImportanceSource source : sources) {
      for (Expr offer : source.offer(task, pilot).stream().limit(MOST_OFFERS).toList()) {
        if (tried.stream().noneMatch(survey -> survey.importance().equals(offer))) {
          rank(climb(offer), tried);
        }
      }
    }
  }

  private static void rank(Survey survey, List<Survey> ranking) {
    int place = 0;
    while (place < ranking.size() && !survey.isBetterThan(ranking.get(place))) {
      place++;
    }
    ranking.add(place, survey);
  }

  /** Fits and climbs in turn, with wider climbs while too few ancestors are left to learn from. */
  private Survey refine(Survey first) {
    Survey survey = first;
    boolean trusted = true;
    for (int round = 0; round < MOST_ROUNDS && events < MOST_EVENTS; round++) {
      if (survey.best().hitChance() == 0 || survey.ancestors() >= AMPLE_ANCESTORS) {
        break;
      }
      Optional<Expr> fitted =
          trusted ? Fit.improve(survey, features.expressions()) : Optional.empty();
      if (survey.ancestors() < FEW_ANCESTORS && width < WIDEST) {
        width *= 2;
      } else if (fitted.isEmpty()) {
        break;
      }
      Survey next = climb(fitted.orElse(survey.importance()));
      trusted = next.hitRate() * SETBACK >= survey.hitRate() || fitted.isEmpty();
      survey = trusted ? next : survey;
    }
    return survey;
  }

  private Survey climb(Expr importance) {
    pilot.phase("measuring levels");
    Climber.Brief brief =
        new Climber.Brief(course.tracking(importance), features, redraw, width, LOST * bestChance);
    Survey survey =
        new Survey(
            importance, pilot.parallel(CLIMBS, (job, work) -> new Climber(brief, work).climb()));
    events += survey.events();
    bestChance = Math.max(bestChance, survey.best().hitChance());
    return survey;
  }
}
