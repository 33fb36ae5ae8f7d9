package dev.seldom.spi;

import dev.seldom.model.Expr;
import java.util.List;

/** Offers importance functions to splitting methods. A poor one costs time but adds no bias. */
public interface ImportanceSource extends Extension {
  /**
   * Functions that grow as the task's target comes nearer, the most promising first; none if it
   * knows nothing of this model. Ideally they are linear in the log of the chance of getting there.
   */
  List<Expr> offer(Task task, Pilot pilot);

  /** What its functions are derived from, which tells a method in what order to try sources. */
  default Basis basis() {
    return Basis.MODEL;
  }

  /** What a source knows, the most telling first. */
  enum Basis {
    /** The theory of one kind of model, such as a queueing network. */
    MODEL,
    /** Paths to the target in the state graph of any model. */
    PATHS,
    /** The target's expression alone. */
    TARGET
  }
}
