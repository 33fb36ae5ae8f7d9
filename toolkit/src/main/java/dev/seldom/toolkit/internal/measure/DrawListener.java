package dev.seldom.toolkit.internal.measure;

import dev.seldom.model.Distribution;

/** A change of measure that learns. The kernel tells it what a behavior's draws came to. */
public interface DrawListener {
  /** A pending time of this law and age has run down by a further wait, and may have ended. */
  void waited(Distribution law, double age, double wait, boolean ended);

  /** A choice with these probabilities in the model has had this result. */
  void chose(double[] probabilities, int result);
}
