package dev.seldom.model;

import java.io.Serializable;
import java.util.List;

/**
 * A phase-type law: the time until a finite Markov chain leaves its phases.
 *
 * @param initial the probability of starting in each phase; they sum to 1
 * @param generator the rates between phases, with minus each phase's total rate on the diagonal
 */
public record Phases(List<Double> initial, List<List<Double>> generator) implements Serializable {
  public Phases {
    initial = List.copyOf(initial);
    generator = generator.stream().map(List::copyOf).toList();
  }
}
