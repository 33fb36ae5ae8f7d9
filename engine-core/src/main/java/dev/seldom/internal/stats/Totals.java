package dev.seldom.internal.stats;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.io.Serializable;

/** The two sides of the ratio, summed over some observations. */
record Totals(ScaledDouble reward, ScaledDouble exposure) implements Serializable {
  static final Totals NONE = new Totals(ScaledDouble.ZERO, ScaledDouble.ZERO);

  Totals plus(Totals other) {
    return new Totals(reward.plus(other.reward), exposure.plus(other.exposure));
  }

  Totals minus(Totals other) {
    return new Totals(reward.minus(other.reward), exposure.minus(other.exposure));
  }

  /** Whether the event was seen, whichever side of the ratio counts it. */
  boolean sawEvent() {
    return !reward.isZero() && !exposure.isZero();
  }

  void write(DataOutput out) throws IOException {
    reward.write(out);
    exposure.write(out);
  }

  static Totals read(DataInput in) throws IOException {
    return new Totals(ScaledDouble.read(in), ScaledDouble.read(in));
  }
}
