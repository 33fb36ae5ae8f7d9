package dev.seldom.internal.audit.ways;

import dev.seldom.internal.kernel.ForcibleMachine;
import dev.seldom.model.Distribution;
import dev.seldom.model.Model;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Tells, for one thread, which results of a draw are rare. */
public final class RareDraws {
  /** A result is rare if the likeliest is this many times likelier, so that splitting is slow. */
  private static final double ODDS = 50;

  /** A behavior may make a new law for every draw, so only so many are looked at. */
  private static final int MOST_LAWS = 4096;

  private final Model model;
  private final IdentityHashMap<Distribution, LawTail> known = new IdentityHashMap<>();
  private final Map<String, LawTail> byText = new HashMap<>();
  private final double[][] probabilities;

  public RareDraws(Model model) {
    this.model = model;
    probabilities =
        model.clocks().stream().map(c -> new double[c.outcomes().size()]).toArray(double[][]::new);
  }

  /** The law's tail; null once there have been too many laws. */
  public @Nullable LawTail tail(Distribution law) {
    LawTail tail = known.get(law);
    if (tail == null && known.size() < MOST_LAWS + model.clocks().size()) {
      tail = byText.computeIfAbsent(law.toString(), text -> new LawTail(law));
      known.put(law, tail);
    }
    return tail;
  }

  /** The time from which a draw from this law is unusually long; infinite if none is. */
  public double longFrom(Distribution law) {
    LawTail tail = tail(law);
    return tail == null ? Double.POSITIVE_INFINITY : tail.start();
  }

  /** The probabilities of a clock's outcomes now, in an array that the next call overwrites. */
  public double[] outcomes(ForcibleMachine run, int clock) {
    double[] all = probabilities[clock];
    for (int outcome = 0; outcome < all.length; outcome++) {
      all[outcome] = run.probabilityOf(clock, outcome);
    }
    return all;
  }

  /** The probability below which a result is rare among these. */
  public static double threshold(double[] probabilities) {
    double most = 0;
    for (double probability : probabilities) {
      most = Math.max(most, probability);
    }
    return most / ODDS;
  }

  /** A behavior's choice as a step. */
  public static RareStep choice(double[] probabilities, int index) {
    double probability = probabilities[index];
    // Rounding keeps the steps few where the probabilities depend on the state.
    double rough = Math.pow(10, Math.rint(Math.log10(probability)));
    return new RareStep(
        String.format(Locale.ROOT, "a choice with a probability near %.0e", rough), rough);
  }

  /** The indices of the results that are rare, yet possible. */
  public static int[] among(double[] probabilities) {
    double threshold = threshold(probabilities);
    int[] rare = new int[probabilities.length];
    int count = 0;
    for (int i = 0; i < probabilities.length; i++) {
      if (probabilities[i] > 0 && probabilities[i] < threshold) {
        rare[count++] = i;
      }
    }
    return Arrays.copyOf(rare, count);
  }
}
