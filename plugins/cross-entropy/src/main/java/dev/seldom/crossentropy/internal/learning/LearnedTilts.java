package dev.seldom.crossentropy.internal.learning;

import dev.seldom.crossentropy.internal.table.TiltTable;
import dev.seldom.run.Table;
import java.util.Optional;

/**
 * What one learner found.
 *
 * @param history a row for each iteration
 * @param trouble why the measure cannot be trusted, or empty if learning has settled
 */
public record LearnedTilts(TiltTable table, Table history, Optional<String> trouble) {}
