package dev.seldom.networks;

import dev.seldom.model.Distribution;
import dev.seldom.model.Expr;
import dev.seldom.model.InputException;
import dev.seldom.networks.internal.structure.TimeLaw;
import dev.seldom.networks.internal.structure.Trace;
import java.io.Serializable;
import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** How long something takes: an exponential time whose rate may depend on the state, or a law. */
public final class Timing implements Serializable {
  private final TimeLaw time;

  private Timing(Expr rate, @Nullable Distribution law, String place) {
    time = new TimeLaw(rate, law, place);
  }

  /** An exponential time whose rate may depend on the state; 0 pauses it. */
  public static Timing withRate(Expr rate) {
    if (rate instanceof Expr.Constant constant
        && !(constant.value() >= 0 && Double.isFinite(constant.value()))) {
      throw new InputException("the rate is " + rate, "Give a finite rate of 0 or more");
    }
    return new Timing(rate, null, "");
  }

  /** An exponential time with a constant rate. */
  public static Timing withRate(double rate) {
    return withRate(Expr.of(rate));
  }

  /** A time that follows a law. */
  public static Timing withLaw(Distribution law) {
    OptionalDouble rate = law.exponentialRate();
    return rate.isPresent() ? withRate(rate.getAsDouble()) : new Timing(Expr.of(0), law, "");
  }

  /**
   * Replays measured times in order, as a station's arrivals, services or patience.
   *
   * @param first the times that come once
   * @param repeated those that follow, again and again. Without any, a stream of arrivals ends
   */
  public static Timing replaying(double[] first, double[] repeated) {
    double[] times = DoubleStream.concat(Arrays.stream(first), Arrays.stream(repeated)).toArray();
    return new Timing(
        Expr.of(0), new Trace(times, repeated.length == 0 ? Trace.ENDS : first.length), "");
  }

  /** Names where it was defined, such as {@code model.yaml:12}, for error messages. */
  public Timing definedAt(String where) {
    return new Timing(time.rate(), time.law(), where);
  }

  TimeLaw time() {
    return time;
  }

  @Override
  public String toString() {
    return time.toString();
  }
}
