package dev.seldom.crossentropy.internal.table;

import dev.seldom.model.Model;
import dev.seldom.model.State;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/**
 * A way to put together states that share their tilts.
 *
 * @param layers how many of each variable's lowest values are told apart from the rest: 0 gives one
 *     group, 1 the faces of Kaynar and Ridder, more the boundary layers of de Boer and Nicola
 * @param byGap whether groups also differ in their distance from the goal
 * @param byPace whether groups also differ in that distance over the time left
 */
public record Grouping(int layers, boolean byGap, boolean byPace) implements Serializable {
  public static final Grouping ALL = layers(0);
  public static final Grouping FACES = layers(1);
  public static final Grouping STATES = layers(Integer.MAX_VALUE);

  private static final int FARTHEST_BAND = 10;
  private static final int MOST_LAYERS = 16;
  private static final double FEW_GROUPS = 100;
  private static final double MOST_GROUPS = 7_000;

  public static Grouping layers(int layers) {
    return new Grouping(layers, false, false);
  }

  /** Groupings that each divide the one before, as far as the model's size allows. */
  public static List<Grouping> nested(Model model, boolean timed) {
    List<Grouping> nest = new ArrayList<>(List.of(ALL));
    if (timed) {
      nest.add(new Grouping(0, false, true));
    }
    boolean byGap = false;
    for (int layers = 0; layers <= MOST_LAYERS && groups(model, layers) <= MOST_GROUPS; ) {
      int finer = Math.max(2 * layers, 1);
      if (layers > 0) {
        nest.add(new Grouping(layers, byGap, timed));
      }
      // The distance comes in before the groups are too many to show its effect.
      if (!byGap && (finer > MOST_LAYERS || groups(model, finer) > FEW_GROUPS)) {
        byGap = true;
        nest.add(new Grouping(layers, byGap, timed));
      }
      layers = finer;
    }
    return List.copyOf(nest);
  }

  private static double groups(Model model, int layers) {
    return model.variables().stream()
        .mapToDouble(variable -> 1 + Math.min(layers, (double) variable.max() - variable.min()))
        .reduce(1, (a, b) -> a * b);
  }

  /**
   * A hash of the state's group, exact as a double. Should two groups collide they would share
   * their tilts, which adds no bias.
   *
   * @param lows each variable's least value
   */
  long key(State state, int[] lows, double gap, double timeLeft) {
    long hash = mix(0, 4L * layers + (byGap ? 2 : 0) + (byPace ? 1 : 0) + 1);
    for (int variable = 0; layers > 0 && variable < lows.length; variable++) {
      hash = mix(hash, layer(state.get(variable), lows[variable]));
    }
    // The binary exponent of a square gives two bands to an octave, without a logarithm.
    if (byGap) {
      hash = mix(hash, Math.min(Math.getExponent(gap * gap), FARTHEST_BAND));
    }
    if (byPace) {
      double pace = gap / timeLeft;
      hash = mix(hash, Math.getExponent(pace * pace));
    }
    return hash >>> 12;
  }

  int layer(int value, int low) {
    return (int) Math.min((long) value - low, layers);
  }

  private static long mix(long hash, long value) {
    long product = (hash + value) * 0x9E3779B97F4A7C15L;
    return product ^ (product >>> 29);
  }
}
