package dev.seldom.parts;

import dev.seldom.model.Distribution;
import dev.seldom.model.InputException;
import java.util.Arrays;
import java.util.List;

/** The usual parts of a packet network. Sizes, rates and times may be in any consistent units. */
public final class Parts {
  private Parts() {}

  /** Makes items of one size, with these gaps between them. */
  public static Part<?> source(Distribution gap, double size) {
    return source(gap, List.of(size), List.of(1.0));
  }

  /** Makes items of a few sizes, each with its probability. */
  public static Part<?> source(
      Distribution gap, List<? extends Number> sizes, List<? extends Number> probabilities) {
    double[] shares = probabilities.stream().mapToDouble(Number::doubleValue).toArray();
    if (sizes.size() != shares.length
        || !Arrays.stream(shares).allMatch(share -> share >= 0)
        || Math.abs(Arrays.stream(shares).sum() - 1) > 1e-9) {
      throw new InputException(
          "the sizes " + sizes + " have the probabilities " + probabilities,
          "Give one for each size, and let them add up to 1");
    }
    double[] values =
        sizes.stream().mapToDouble(size -> positive("size", size.doubleValue())).toArray();
    return new Source(gap, context -> values[context.choose(shares)]);
  }

  /** Makes items whose sizes follow a law. */
  public static Part<?> source(Distribution gap, Distribution size) {
    return new Source(gap, new StratifiedSizes(size));
  }

  /** A queue in order of arrival, without a limit. */
  public static Store<?> queue() {
    return new DropTailQueue(Double.POSITIVE_INFINITY, false);
  }

  /**
   * A queue that drops an arrival if this many items wait. One that a link has taken is not among
   * them.
   */
  public static Store<?> queueOfItems(int limit) {
    return new DropTailQueue(positive("limit", limit), false);
  }

  /**
   * A queue that drops an arrival if the sizes of those waiting would then add up to more than
   * this.
   */
  public static Store<?> queueOfBytes(double limit) {
    return new DropTailQueue(positive("limit", limit), true);
  }

  /** Takes one item at a time from a store, and sends it on after its size over this rate. */
  public static Part<?> link(double rate) {
    return link(rate, 0);
  }

  /** The same, with a further delay during which the link is free for the next item. */
  public static Part<?> link(double rate, double propagation) {
    return new Link(
        positive("rate", rate), propagation == 0 ? 0 : positive("propagation", propagation));
  }

  /**
   * A token bucket that drops an item if it has fewer tokens than the item's size, and otherwise
   * sends it on at once. It starts full.
   */
  public static Part<?> policer(double rate, double depth) {
    return new Policer(new TokenBucket(positive("rate", rate), positive("depth", depth)));
  }

  /**
   * A token bucket after a store, that lets an item be taken only once it has the tokens for it.
   */
  public static Store<?> shaper(double rate, double depth) {
    return new Shaper(new TokenBucket(positive("rate", rate), positive("depth", depth)));
  }

  /** Gives the items of several stores: always from the first joined that has one. */
  public static Store<?> priority() {
    return new PriorityScheduler();
  }

  /** Gives the items of several stores, one from each in turn. */
  public static Store<?> roundRobin() {
    return new RoundRobinScheduler();
  }

  private static double positive(String name, double value) {
    if (!(value > 0 && Double.isFinite(value))) {
      throw new InputException("the " + name + " is " + value, "Give a finite number above 0");
    }
    return value;
  }
}
