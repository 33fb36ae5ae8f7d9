package dev.seldom.crossentropy.internal.learning;

import dev.seldom.crossentropy.internal.table.Grouping;
import dev.seldom.model.Model;
import dev.seldom.spi.Option;
import dev.seldom.spi.Task;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** The options, and what they mean for learning. */
public final class LearningOptions {
  /** What is learned, and for which groups of states. */
  enum Scheme {
    AUTO,
    VALUE,
    NESTED,
    THREE_STAGE,
    FACE,
    STATE,
    LAYERS;

    String word() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }

  private static final double ENDLESS = Double.POSITIVE_INFINITY;

  private static final Option<String> SCHEME =
      Option.choice(
          "scheme",
          Stream.of(Scheme.values()).map(Scheme::word).toList(),
          "what to learn: each state's chance of success, or tilts for groups of states");
  private static final Option<Double> EFFORT =
      Option.number("effort", 1, 0.1, 1e4, "how much to learn, against the usual");
  private static final Option<Integer> LEARNINGS =
      Option.integer("learnings", 0, 0, 64, "measures to learn independently; 0 chooses");
  private static final Option<Boolean> PATCHING =
      Option.flag("patching", true, "whether to approach the target in growing patches");
  private static final Option<Double> FIRST_PATCH =
      Option.number(
          "first-patch",
          0,
          0,
          1e9,
          "how much nearer the target the first level lies than the start; 0 chooses");
  private static final Option<Double> PATCH_SIZE =
      Option.number("patch-size", 0, 0, 1e9, "the distance between levels; 0 chooses");
  private static final Option<Integer> ITERATIONS =
      Option.integer(
          "iterations", 0, 0, 1000, "iterations at each level; 0 goes on until they settle");
  private static final Option<Integer> PATHS =
      Option.integer("paths", 0, 0, 10_000_000, "paths in each iteration; 0 chooses");
  private static final Option<Double> SMOOTHING =
      Option.number(
          "smoothing",
          0.01,
          0,
          0.99,
          "the model's share in each update of the schemes three-stage, face, state and layers");
  private static final Option<Integer> LAYERS =
      Option.integer(
          "layers", 6, 1, 1000, "boundary layers for each variable, in the scheme layers");
  private static final Option<Integer> AVERAGING =
      Option.integer("averaging", 1, 0, 100, "the radius of local averaging, in the scheme layers");
  private static final Option<String> TILT_SOLVER =
      Option.choice(
          "tilt-solver",
          List.of("root", "linear"),
          "how to find an exponential tilt: by root finding, or by a linear approximation");
  private static final Option<String> TWIST =
      Option.choice(
          "twist",
          List.of("auto", "hazard"),
          "hazard twists the hazard rate even of laws that have an exponential tilt");

  public static final List<Option<?>> OPTIONS =
      List.of(
          SCHEME,
          EFFORT,
          LEARNINGS,
          PATCHING,
          FIRST_PATCH,
          PATCH_SIZE,
          ITERATIONS,
          PATHS,
          SMOOTHING,
          LAYERS,
          AVERAGING,
          TILT_SOLVER,
          TWIST);

  private final Task task;
  private final Scheme scheme;
  private final double smoothing;
  private final boolean linear;

  public LearningOptions(Task task) {
    this.task = task;
    scheme = Scheme.valueOf(task.option(SCHEME).toUpperCase(Locale.ROOT).replace('-', '_'));
    smoothing = task.option(SMOOTHING);
    linear = task.option(TILT_SOLVER).equals("linear");
  }

  Scheme scheme() {
    return scheme;
  }

  /** Whether it first tries to solve a chain for each state's chance of success. */
  public boolean allowsValues() {
    return scheme == Scheme.VALUE || (scheme == Scheme.AUTO && isPatching());
  }

  /** Whether it takes such values even where they have not settled. */
  public boolean demandsValues() {
    return scheme == Scheme.VALUE;
  }

  /** The groupings of a scheme that learns tilts, from the coarsest to the finest. */
  List<Grouping> groupings(Model model, boolean timed) {
    return switch (scheme) {
      case AUTO, VALUE, NESTED -> Grouping.nested(model, timed);
      case THREE_STAGE -> List.of(Grouping.ALL);
      case FACE -> List.of(Grouping.ALL, Grouping.FACES);
      case STATE -> List.of(Grouping.STATES);
      case LAYERS -> List.of(Grouping.ALL, Grouping.layers(task.option(LAYERS)));
    };
  }

  /** Whether fine groups lean on coarse ones. */
  boolean shrinks() {
    return scheme == Scheme.AUTO || scheme == Scheme.VALUE || scheme == Scheme.NESTED;
  }

  double smoothing() {
    return shrinks() ? 0 : smoothing;
  }

  int averaging() {
    return scheme == Scheme.LAYERS ? task.option(AVERAGING) : 0;
  }

  boolean isPatching() {
    return task.option(PATCHING);
  }

  /** Whether a state that has no tilts yet moves uniformly. */
  boolean startsBalanced() {
    return scheme == Scheme.STATE || scheme == Scheme.FACE || !isPatching();
  }

  /**
   * Whether a patch keeps its tilts while later ones are learned. Tilts that suit a near level do
   * not suit the target, so each kept patch multiplies the variance of the weights, and no number
   * of paths mends that. Learning that is to go on until they are even must therefore keep none.
   */
  boolean freezesPatches() {
    return scheme == Scheme.STATE && iterations() > 0;
  }

  /** The step to the first level; 0 if it is to be chosen. */
  double firstPatch() {
    if (!isPatching()) {
      return ENDLESS;
    }
    return task.option(FIRST_PATCH) > 0 ? task.option(FIRST_PATCH) : task.option(PATCH_SIZE);
  }

  /** The step to each later level; 0 if it is to be chosen. */
  double patchSize() {
    return scheme == Scheme.THREE_STAGE ? ENDLESS : task.option(PATCH_SIZE);
  }

  int iterations() {
    return task.option(ITERATIONS);
  }

  int paths() {
    return task.option(PATHS);
  }

  public int learnings(int usual) {
    return task.option(LEARNINGS) > 0 ? task.option(LEARNINGS) : usual;
  }

  double effort() {
    return task.option(EFFORT);
  }

  boolean isLinear() {
    return linear;
  }

  public boolean twistsHazardsOnly() {
    return task.option(TWIST).equals("hazard");
  }
}
