package dev.seldom.toolkit;

import dev.seldom.model.Expr;
import dev.seldom.spi.Extensions;
import dev.seldom.spi.ImportanceSource;
import dev.seldom.spi.Pilot;
import dev.seldom.spi.Task;
import dev.seldom.toolkit.internal.target.TargetDistance;
import java.util.Comparator;

/** An importance function for a method that does not want to choose one by pilots of its own. */
public final class DefaultImportance {
  private DefaultImportance() {}

  /**
   * The question's own function if it has one. Otherwise the first offer of the installed {@link
   * ImportanceSource} that knows most, and failing that, minus what the target's expression lacks.
   */
  public static Expr of(Task task, Pilot pilot, Extensions extensions) {
    return task.query()
        .importance()
        .or(
            () ->
                extensions.all(ImportanceSource.class).stream()
                    .sorted(Comparator.comparing(ImportanceSource::basis))
                    .flatMap(source -> source.offer(task, pilot).stream())
                    .findFirst())
        .orElseGet(() -> TargetDistance.importance(task.question().target(), task.model()));
  }
}
