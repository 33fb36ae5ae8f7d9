package dev.seldom.distributions.internal;

import dev.seldom.distributions.Deterministic;
import dev.seldom.distributions.Empirical;
import dev.seldom.distributions.Erlang;
import dev.seldom.distributions.Exponential;
import dev.seldom.distributions.Gamma;
import dev.seldom.distributions.Hyperexponential;
import dev.seldom.distributions.Lognormal;
import dev.seldom.distributions.Normal;
import dev.seldom.distributions.Pareto;
import dev.seldom.distributions.PhaseType;
import dev.seldom.distributions.Triangular;
import dev.seldom.distributions.Uniform;
import dev.seldom.distributions.Weibull;
import dev.seldom.model.Distribution;
import dev.seldom.model.Expr;
import dev.seldom.model.InputException;
import dev.seldom.spi.DistributionFamily;
import dev.seldom.spi.DistributionFamily.Parameters;
import dev.seldom.spi.Plugin;
import dev.seldom.spi.Registry;
import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;

/** Installs a family for each law. */
public final class DistributionsPlugin implements Plugin {
  @Override
  public void install(Registry registry) {
    for (Family family : Family.values()) {
      registry.add(new InstalledFamily(family));
    }
  }

  private enum Family {
    EXPONENTIAL("rate", "mean"),
    ERLANG("phases", "mean"),
    HYPEREXPONENTIAL("probabilities", "rates"),
    PHASE_TYPE("initial", "generator"),
    UNIFORM("min", "max"),
    DETERMINISTIC("value"),
    GAMMA("shape", "scale", "mean", "sd"),
    WEIBULL("shape", "scale", "mean", "sd"),
    PARETO("shape", "scale", "mean"),
    LOGNORMAL("sigma", "mu", "mean", "sd"),
    NORMAL("mean", "sd"),
    TRIANGULAR("min", "mode", "max"),
    EMPIRICAL("values");

    @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
    private final List<String> keys;

    Family(String... keys) {
      this.keys = List.of(keys);
    }
  }

  private record InstalledFamily(Family family) implements DistributionFamily {
    @Override
    public String name() {
      return family.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    @Override
    public List<String> keys() {
      return family.keys;
    }

    @Override
    public Distribution create(Parameters given) {
      return switch (family) {
        case EXPONENTIAL ->
            byMean(given, "rate")
                ? Exponential.withMean(given.number("mean"))
                : Exponential.withRate(given.number("rate"));
        case ERLANG -> Erlang.withMean(phases(given), given.number("mean"));
        case HYPEREXPONENTIAL ->
            Hyperexponential.withRates(given.numbers("probabilities"), given.numbers("rates"));
        case PHASE_TYPE -> PhaseType.of(given.numbers("initial"), given.matrix("generator"));
        case UNIFORM -> Uniform.between(given.number("min"), given.number("max"));
        case DETERMINISTIC -> Deterministic.of(given.number("value"));
        case GAMMA ->
            given.has("sd")
                ? fitted(given, Gamma::withMeanAndSd)
                : shaped(given, Gamma::withMean, Gamma::withScale);
        case WEIBULL ->
            given.has("sd")
                ? fitted(given, Weibull::withMeanAndSd)
                : shaped(given, Weibull::withMean, Weibull::withScale);
        case PARETO -> shaped(given, Pareto::withMean, Pareto::withScale);
        case LOGNORMAL ->
            given.has("sd")
                ? fitted(given, Lognormal::withMeanAndSd)
                : shaped(given, Lognormal::withMean, Lognormal::withMu);
        case NORMAL -> Normal.withMeanAndSd(given.number("mean"), given.number("sd"));
        case TRIANGULAR ->
            Triangular.of(given.number("min"), given.number("mode"), given.number("max"));
        case EMPIRICAL -> Empirical.of(given.numbers("values"));
      };
    }

    /** A law whose mean and standard deviation take the place of its first two keys. */
    private Distribution fitted(
        Parameters given, BiFunction<Double, Double, Distribution> withMeanAndSd) {
      for (String key : keys().subList(0, 2)) {
        if (given.has(key)) {
          throw new InputException(
              "the " + name() + " time has both '" + key + "' and 'sd'",
              "Give 'mean' and 'sd' alone, or remove 'sd'");
        }
      }
      return withMeanAndSd.apply(given.number("mean"), given.number("sd"));
    }

    /** A law whose first key gives its shape, and whose second key or mean gives its size. */
    private Distribution shaped(
        Parameters given,
        BiFunction<Double, Double, Distribution> withMean,
        BiFunction<Double, Double, Distribution> withSize) {
      if (keys().contains("sd") && given.has("mean") && !given.has(keys().get(0))) {
        throw new InputException(
            "the " + name() + " time has no '" + keys().get(0) + "'", "Add it, or 'sd'");
      }
      double shape = given.number(keys().get(0));
      String size = keys().get(1);
      return byMean(given, size)
          ? withMean.apply(shape, given.number("mean"))
          : withSize.apply(shape, given.number(size));
    }

    private boolean byMean(Parameters given, String other) {
      boolean byMean = given.has("mean");
      if (byMean == given.has(other)) {
        String found =
            byMean ? "both '" + other + "' and 'mean'" : "neither '" + other + "' nor 'mean'";
        throw new InputException("the " + name() + " time has " + found, "Give one of them");
      }
      return byMean;
    }

    private static int phases(Parameters given) {
      double phases = given.number("phases");
      if (phases != (int) phases) {
        throw new InputException(
            "'phases' is " + Expr.of(phases), "Give a whole number, or use a gamma time");
      }
      return (int) phases;
    }
  }
}
