package dev.seldom.networks.internal.structure;

import dev.seldom.model.InputException;
import java.util.Collection;

/** Checks probabilities as people type them. */
public final class Probabilities {
  /** A sum this near to 1 is accepted where 1 is the limit. */
  public static final double TOLERANCE = 1e-9;

  /** What is left of 1 is no probability if it is this small. */
  public static final double ROUNDING = 1e-14;

  private Probabilities() {}

  /** Their sum, provided that none is negative and that it does not exceed 1. */
  public static double sum(Collection<Double> probabilities, String of) {
    for (double probability : probabilities) {
      if (!(probability >= 0)) {
        throw new InputException(
            "a probability of " + of + " is " + probability, "Give a number from 0 to 1");
      }
    }
    double sum = probabilities.stream().mapToDouble(Double::doubleValue).sum();
    if (sum > 1 + TOLERANCE) {
      throw new InputException(
          "the probabilities of " + of + " sum to " + sum, "Make them sum to no more than 1");
    }
    return sum;
  }
}
