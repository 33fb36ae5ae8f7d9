package dev.seldom.sim;

import dev.seldom.model.Model;
import dev.seldom.model.Question;
import java.util.Optional;

/** Compiles models. Plugins get it by injection. Thread-safe. */
public interface Kernel {

  /** A simulator for any model. */
  Simulator simulator(Model model, Question question);

  /** The chain of a model that {@link Model#isMarkovian}. */
  Chain chain(Model model, Question question);

  /** Why {@link #expandPhases} cannot make this model Markovian, naming the clock; or empty. */
  Optional<String> whyNoChain(Model model);

  /**
   * The same process with each phase-type clock replaced by exponential ones. Variables and clocks
   * keep their indices, so questions stay valid: a replaced clock now ends the last phase. The
   * variables that hold phases and the hidden clocks that change them come after the others.
   */
  Model expandPhases(Model model);
}
