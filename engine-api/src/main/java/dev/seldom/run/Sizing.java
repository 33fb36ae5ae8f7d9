package dev.seldom.run;

import dev.seldom.model.InputException;
import java.util.List;

/**
 * Where in a parameter's range the answer to a question crosses a target. Immutable. The engine
 * implements it, and may add methods. A number that is unknown is NaN.
 */
public interface Sizing {
  /**
   * The values that a parameter may take, both ends included.
   *
   * @param whole whether only whole numbers are tried
   */
  record Range(String parameter, double from, double to, boolean whole) {
    /** Beyond it, the whole numbers are too close together for a {@code double}. */
    private static final double LARGEST_WHOLE = 1e15;

    public Range {
      parameter = Study.normalName(parameter);
      if (!(from < to) || !Double.isFinite(to - from)) {
        throw new InputException(
            "the range of '" + parameter + "' is empty or endless",
            "Give two different finite ends, the lower one first");
      }
      if (whole && !(isWhole(from) && isWhole(to))) {
        throw new InputException(
            "the ends of the range of '" + parameter + "' are not whole numbers up to 1e15",
            "Give such ends, or a range of real numbers");
      }
    }

    public static Range ofWhole(String parameter, long from, long to) {
      return new Range(parameter, (double) from, (double) to, true);
    }

    public static Range ofReal(String parameter, double from, double to) {
      return new Range(parameter, from, to, false);
    }

    private static boolean isWhole(double end) {
      return end == Math.rint(end) && Math.abs(end) <= LARGEST_WHOLE;
    }
  }

  /** How a search ended. */
  enum Outcome {
    /** The value meets the target, and the neighbour next to it does not. */
    FOUND,
    /** The whole range meets the target. */
    ALL_MEET,
    /** No value in the range does. */
    NONE_MEETS,
    /** The answers seen both rise and fall, so there may be several boundaries. */
    NOT_MONOTONE,
    /** The search got no further than {@link Sizing#lower} and {@link Sizing#upper}. */
    UNDECIDED
  }

  Outcome outcome();

  /** {@code CONVERGED} if and only if the outcome is {@code FOUND}. */
  Status status();

  /** Of the values shown to meet the target, the one nearest to the boundary. */
  double value();

  /** Of the values shown to miss the target, the one nearest to the boundary. */
  double neighbour();

  /** The least that the value sought can be. */
  double lower();

  /** The most that the value sought can be. */
  double upper();

  /** The outcome in a sentence or two. */
  String summary();

  /** What the summary leaves out, such as values that the model refused. */
  List<String> warnings();

  /** A sweep over the values tried, in rising order, with one result for each. */
  Findings findings();

  /** The wall time of the whole search. */
  double seconds();
}
