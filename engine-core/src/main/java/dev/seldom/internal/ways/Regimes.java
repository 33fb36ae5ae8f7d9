package dev.seldom.internal.ways;

import dev.seldom.internal.kernel.Machine;
import dev.seldom.model.Expr;
import dev.seldom.model.Variable;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Two sets of states, in each of which a long run stays for very many events.
 *
 * @param height tells them apart
 * @param low the usual regime keeps coming down to this height, and the other hardly ever does
 * @param high the other keeps coming up to this one
 * @param description the other regime, as a clause
 */
public record Regimes(Expr height, double low, double high, String description) {
  private static final int SAMPLES = 256;
  private static final int SPACING = 16;

  /** The regimes, if a run is in one that some variable tells from the usual one. It goes on. */
  public static Optional<Regimes> around(Machine run, Ways ways) {
    List<Variable> variables = ways.cone().variables();
    int[][] samples = new int[variables.size()][SAMPLES];
    for (int sample = 0; sample < SAMPLES; sample++) {
      for (int step = 0; step < SPACING; step++) {
        run.step();
      }
      for (int i = 0; i < samples.length; i++) {
        samples[i][sample] = run.get(variables.get(i));
      }
    }
    return IntStream.range(0, samples.length)
        .boxed()
        .sorted(Comparator.comparing(i -> !Ways.isSwitch(variables.get(i))))
        .flatMap(
            i ->
                apart(
                    variables.get(i),
                    ways.plain().usual(variables.get(i)),
                    UsualValues.of(samples[i], 0))
                    .stream())
        .findFirst();
  }

  private static Optional<Regimes> apart(Variable variable, UsualValues usual, UsualValues there) {
    int sign = there.low() > usual.high() ? 1 : there.high() < usual.low() ? -1 : 0;
    String description =
        "once '"
            + variable.name()
            + "' is "
            + there.median()
            + ", it stays near that for very long";
    return sign == 0
        ? Optional.empty()
        : Optional.of(
            new Regimes(
                variable.times(sign),
                (double) sign * usual.median(),
                (double) sign * there.median(),
                description));
  }
}
