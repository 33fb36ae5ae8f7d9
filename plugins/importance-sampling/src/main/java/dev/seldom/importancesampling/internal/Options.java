package dev.seldom.importancesampling.internal;

import dev.seldom.spi.Option;
import java.util.List;

/** The options of {@code importance-sampling}. */
final class Options {
  static final Option<String> MEASURE =
      Option.text(
          "measure",
          "zero-variance, zero-variance-v0, zero-variance-v1, balanced-likelihood-ratios, plain,"
              + " or an installed measure such as exchange, simple-failure-biasing or"
              + " balanced-failure-biasing; by default pilots choose");
  static final Option<String> RATES =
      Option.text(
          "rates",
          "exponential rates to simulate under, as CLOCK=EXPRESSION,...; they may read the state");
  static final Option<String> TILTS =
      Option.text("tilts", "exponential tilts, as CLOCK=NUMBER,...; positive makes times longer");
  static final Option<String> HAZARDS =
      Option.text("hazards", "factors on hazard rates, as CLOCK=NUMBER,...");
  static final Option<Double> BIAS =
      Option.number("bias", 0.7, 0.01, 0.99, "the chance of a failure under failure biasing");

  static final List<Option<?>> ALL = List.of(MEASURE, RATES, TILTS, HAZARDS, BIAS);

  private Options() {}
}
