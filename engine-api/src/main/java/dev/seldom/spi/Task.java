package dev.seldom.spi;

import dev.seldom.model.Model;
import dev.seldom.model.Question;
import dev.seldom.run.Query;
import dev.seldom.sim.Simulator;

/** One question to answer. Immutable. */
public interface Task {

  Model model();

  /** The question, with any help that its author gave. */
  Query query();

  default Question question() {
    return query().question();
  }

  /** The half-width to reach, as a share of the estimate. A plan should not depend on it. */
  double precision();

  /** The value of one of the estimator's options. */
  <T> T option(Option<T> option);

  /** The compiled model and question. */
  Simulator simulator();
}
