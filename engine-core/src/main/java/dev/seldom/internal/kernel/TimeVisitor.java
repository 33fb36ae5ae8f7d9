package dev.seldom.internal.kernel;

import dev.seldom.model.Distribution;

/** Is shown a run's pending times that are drawn from a law, in no order. */
public interface TimeVisitor {
  /** Sees one, with how much of it has run down and how fast it does. */
  void visit(Distribution law, double age, double speed);
}
