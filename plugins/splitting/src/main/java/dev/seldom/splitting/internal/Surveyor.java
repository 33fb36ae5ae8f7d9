package dev.seldom.splitting.internal;

import dev.seldom.model.Expr;
import dev.seldom.model.Model;
import dev.seldom.spi.Extensions;
import dev.seldom.spi.ImportanceSource;
import dev.seldom.spi.Pilot;
import dev.seldom.spi.Task;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Chooses an importance function among those on offer, improves it, and measures its levels. */
final class Surveyor {
  private static final int CLIMBS = Integer.getInteger("climbs", 2);
  private static final int WIDTH = Integer.getInteger("width", 200);
  private static final int WIDEST = Integer.getInteger("widest", 1600);
  private static final int MOST_OFFERS = 3;
  private static final int MOST_ROUNDS = Integer.getInteger("rounds", 6);
  private static final long MOST_EVENTS = 100_000_000;

  /** With this many ancestors a survey has done a good part of the work of the answer itself. */
  private static final double AMPLE_ANCESTORS = Integer.getInteger("ample", 30);

  /** With fewer ancestors than this, a survey can tell little about its function. */
  private static final double FEW_ANCESTORS = Integer.getInteger("few", 6);

  private static final double LEAST_GAIN = Double.parseDouble(System.getProperty("round", "0.04"));

  /** Estimates that differ by this factor show that the lower one misses a way to the target. */
  private static final double DISAGREEMENT = 20;

  private final Task task;
  private final Pilot pilot;
  private final Course course;
  private final Guidance guidance;
  private final Features features;
  private final Redraw redraw;
  private long events;

  Surveyor(Task task, Pilot pilot, Course course, Guidance guidance) {
    this.task = task;
    this.pilot = pilot;
    this.course = course;
    this.guidance = guidance;
    Model model = task.model();
    Expr target = task.question().target();
    Neighbourhood near = Neighbourhood.of(model, target);
    redraw = new Redraw(model, near);
    // Where there are several ways to the target, a fit could favour one until the others vanish.
    boolean oneWay = Routes.of(target).size() == 1;
    features =
        guidance.fit() ? Features.of(model, task.question(), near, oneWay) : new Features(model);
  }

  /**
   * The survey of the function to split by. It doubts the result if splitting cannot be trusted.
   */
  Survey survey(Extensions extensions) {
    Survey survey =
        guidance.importance().map(given -> climb(given, WIDTH)).orElseGet(() -> choose(extensions));
    survey = refine(survey);
    BlindSpots.of(task.model(), survey).ifPresent(pilot::doubt);
    return survey;
  }

  /** Tries the sources that know the model first, and the general ones only if those fail. */
  private Survey choose(Extensions extensions) {
    Map<Boolean, List<ImportanceSource>> general =
        extensions.all(ImportanceSource.class).stream()
            .collect(
                Collectors.partitioningBy(
                    source ->
                        source instanceof TargetDistance || source instanceof LikeliestPaths));
    Survey best = null;
    for (List<ImportanceSource> sources : new TreeMap<>(general).values()) {
      for (ImportanceSource source : sources) {
        for (Expr offer : source.offer(task, pilot).stream().limit(MOST_OFFERS).toList()) {
          Survey survey = climb(offer, WIDTH);
          best = best == null || isBetter(survey, best) ? survey : best;
        }
      }
      if (best != null && best.arrives()) {
        break;
      }
    }
    return best != null ? best : climb(Expr.of(0), WIDTH);
  }

  /** A function that finds more of the target wins; failing that, one that is clearly faster. */
  private static boolean isBetter(Survey challenger, Survey holder) {
    double found = challenger.hitRate() / holder.hitRate();
    if (!(found > 1.0 / 3 && found < 3)) {
      return found > 1;
    }
    return challenger.ancestors() / challenger.events() > 2 * holder.ancestors() / holder.events();
  }

  /** Fits and climbs in turn, with wider climbs while too few ancestors are left to learn from. */
  private Survey refine(Survey first) {
    Survey survey = first;
    int width = WIDTH;
    for (int round = 0; round < MOST_ROUNDS && events < MOST_EVENTS; round++) {
      if (survey.hitRate() == 0 || survey.ancestors() >= AMPLE_ANCESTORS) {
        break;
      }
      Fit fit = new Fit(survey, features.expressions());
      boolean gains = fit.gain() > LEAST_GAIN;
      boolean widen = survey.ancestors() < FEW_ANCESTORS && width < WIDEST;
      if (Boolean.getBoolean("debug")) System.err.println("  gain " + fit.gain());
      if (!gains && !widen) {
        break;
      }
      width *= widen ? 2 : 1;
      Survey next = climb(gains ? fit.importance() : survey.importance(), width);
      if (next.hitRate() * DISAGREEMENT < survey.hitRate()) {
        break;
      }
      survey = next;
    }
    return survey;
  }

  private Survey climb(Expr importance, int width) {
    pilot.phase("measuring levels");
    Course tracked = course.tracking(importance);
    Survey survey =
        new Survey(
            importance,
            pilot.parallel(
                CLIMBS,
                (job, work) -> new Climber(tracked, features, redraw, width, work).climb()));
    events += survey.events();
    if (Boolean.getBoolean("debug"))
      System.err.printf(
          "  w %d ev %.2g anc %.1f st %d rates %s %s%n",
          width,
          (double) survey.events(),
          survey.ancestors(),
          survey.best().stages().size(),
          survey.climbs().stream().map(c -> String.format("%.2g", c.hitRate())).toList(),
          importance.toString().replaceAll("(\\.\\d\\d\\d)\\d+", "$1").replace("clock=", ""));
    return survey;
  }
}
