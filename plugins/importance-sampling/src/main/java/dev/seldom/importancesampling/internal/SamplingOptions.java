package dev.seldom.importancesampling.internal;

import dev.seldom.spi.Option;
import dev.seldom.toolkit.internal.measure.MeasureOptions;
import java.util.List;

/** The options of {@code importance-sampling}. */
final class SamplingOptions {
  static final Option<String> MEASURE =
      Option.text(
          "measure",
          "zero-variance, zero-variance-v0, zero-variance-v1, balanced-likelihood-ratios, plain,"
              + " or an installed measure such as exchange, simple-failure-biasing or"
              + " balanced-failure-biasing; by default pilots choose");
  static final Option<Double> BIAS =
      Option.number("bias", 0.7, 0.01, 0.99, "the chance of a failure under failure biasing");

  static final List<Option<?>> ALL =
      List.of(MEASURE, MeasureOptions.RATES, MeasureOptions.TILTS, MeasureOptions.HAZARDS, BIAS);

  private SamplingOptions() {}
}
