package dev.seldom.networks.internal.structure;

import dev.seldom.model.Clock;
import dev.seldom.model.Expr;
import dev.seldom.model.InputException;
import dev.seldom.model.Model;
import dev.seldom.model.Variable;
import dev.seldom.toolkit.internal.format1.FormerName;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;

/** The Markov chain that sets the rate of a modulated stream. */
@FormerName("dev.seldom.networks.Modulation")
public record Modulation(List<Double> rates, List<List<Double>> switching) implements Serializable {
  public Modulation {
    rates = List.copyOf(rates);
    switching = switching.stream().map(List::copyOf).toList();
    int phases = rates.size();
    if (phases == 0
        || switching.size() != phases
        || switching.stream().anyMatch(row -> row.size() != phases)) {
      throw new InputException(
          "the switching rates do not match the " + phases + " arrival rates",
          "Give at least one phase, and a row and a column of switching rates for each");
    }
    for (int from = 0; from < phases; from++) {
      for (int to = 0; to < phases; to++) {
        double rate = from == to ? rates.get(from) : switching.get(from).get(to);
        if (!(rate >= 0 && Double.isFinite(rate))) {
          throw new InputException(
              "a rate of the modulated arrivals is " + rate, "Give finite rates of 0 or more");
        }
      }
    }
  }

  /** Adds the phase and its clocks to a model, and gives the time between arrivals. */
  public TimeLaw addTo(Model.Builder model, String stream) {
    Variable phase = model.variable(stream + ".phase", 0, 0, rates.size() - 1);
    List<Expr> terms = new ArrayList<>();
    for (int from = 0; from < rates.size(); from++) {
      terms.add(phase.isEqualTo(from).times(rates.get(from)));
      for (int to = 0; to < rates.size(); to++) {
        if (rate(from, to) > 0) {
          model.clock(
              Clock.withRate(stream + ".switch." + from + "." + to, rate(from, to))
                  .when(phase.isEqualTo(from))
                  .then(phase.set(Expr.of(to)))
                  .tagged(Clock.HIDDEN));
        }
      }
    }
    return new TimeLaw(Expr.sum(terms), null, "");
  }

  /** The long-run arrival rate; empty unless the chain keeps returning to its first phase. */
  public OptionalDouble meanRate() {
    // The flows of one excursion from the first phase count the visits to each.
    TrafficEquations excursion = new TrafficEquations(rates.size());
    excursion.enter(0, 1);
    double[] leaving = new double[rates.size()];
    for (int from = 0; from < leaving.length; from++) {
      for (int to = 0; to < leaving.length; to++) {
        leaving[from] += rate(from, to);
      }
      for (int to = 0; to < leaving.length; to++) {
        if (rate(from, to) > 0) {
          excursion.link(
              from, to == 0 ? TrafficEquations.EXIT : to, rate(from, to) / leaving[from]);
        }
      }
    }
    double[] visits = excursion.solve();
    double time = 0;
    double arrivals = 0;
    for (int phase = 0; phase < visits.length; phase++) {
      double stay = visits[phase] == 0 ? 0 : visits[phase] / leaving[phase];
      time += stay;
      arrivals += stay * rates.get(phase);
    }
    return Double.isFinite(time) ? OptionalDouble.of(arrivals / time) : OptionalDouble.empty();
  }

  public double rate(int from, int to) {
    return from == to ? 0 : switching.get(from).get(to);
  }
}
