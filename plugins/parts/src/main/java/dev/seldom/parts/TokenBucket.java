package dev.seldom.parts;

import java.io.Serializable;

/**
 * A token bucket, kept as the moment at which it will be full again, as in the virtual scheduling
 * form of the generic cell rate algorithm.
 */
record TokenBucket(double rate, double depth) implements Serializable {
  /** An item that has waited for its tokens must find them, in spite of rounding in the time. */
  private static final double ROUNDING = 1e-14;

  /** When the bucket will be full, and the ticket of any wait for tokens. */
  static final class Tokens {
    double fullAt;
    long wait;
  }

  /** How long it will take until there are tokens for an item; 0 if there are. */
  double waitFor(Item item, Tokens tokens, double now) {
    if (item.size() > depth) {
      return Double.POSITIVE_INFINITY;
    }
    double wait = tokens.fullAt - (depth - item.size()) / rate - now;
    return wait > ROUNDING * tokens.fullAt ? wait : 0;
  }

  void spend(Item item, Tokens tokens, double now) {
    tokens.fullAt = Math.max(tokens.fullAt, now) + item.size() / rate;
  }
}
