package dev.seldom.toolkit.internal.target;

import dev.seldom.model.Model;
import dev.seldom.model.Question;
import java.io.Serializable;
import java.util.Optional;

/** Attached to a model that can be equipped for the question whether a time exceeds some limit. */
public interface TailModels extends Serializable {
  /** The same process, with whatever helps to answer {@code quantile.exceeds(limit)}. */
  Optional<Model> modelFor(Question.Quantile quantile, double limit);
}
