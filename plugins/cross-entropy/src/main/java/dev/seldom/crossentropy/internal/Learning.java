package dev.seldom.crossentropy.internal;

import dev.seldom.run.Table;
import java.util.Optional;

/**
 * What one learner found.
 *
 * @param history a row for each iteration
 * @param trouble why the measure cannot be trusted, or empty if learning has settled
 */
record Learning(TiltTable table, Table history, Optional<String> trouble) {
  static final String HISTORY = "Learning history";
}
