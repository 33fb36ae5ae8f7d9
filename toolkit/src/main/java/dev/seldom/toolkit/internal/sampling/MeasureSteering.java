package dev.seldom.toolkit.internal.sampling;

import dev.seldom.model.InputException;
import dev.seldom.model.Model;
import dev.seldom.sim.Chain;
import dev.seldom.sim.ChangeOfMeasure;
import java.util.stream.Collectors;

/** Steers a chain by a change of measure, and refuses one that cuts off a way to the target. */
final class MeasureSteering implements ChainSteering {
  private final ChangeOfMeasure measure;
  private final Model model;
  private final Chain lookahead;

  MeasureSteering(ChangeOfMeasure measure, Model model, Chain lookahead) {
    this.measure = measure;
    this.model = model;
    this.lookahead = lookahead;
  }

  @Override
  public void steer(Chain chain, int[] state, double time, double[] rates, int transitions) {
    chain.steer(measure, time);
    for (int t = 0; t < transitions; t++) {
      rates[t] = chain.steeredRate(t);
      if (rates[t] == 0 && isNeeded(chain, t)) {
        String where =
            model.variables().stream()
                .map(variable -> variable.name() + "=" + state[variable.index()])
                .collect(Collectors.joining(", "));
        throw new InputException(
            "the measure makes '"
                + model.clocks().get(chain.clock(t)).name()
                + "' impossible at "
                + where
                + ", though the target may be reached that way",
            "Keep its rate and the probabilities of its outcomes above 0");
      }
    }
  }

  private boolean isNeeded(Chain chain, int transition) {
    return switch (chain.fate(transition)) {
      case HIT -> true;
      case MISSED -> false;
      case OPEN -> lookahead.expand(chain.successor(transition)) > 0;
    };
  }
}
