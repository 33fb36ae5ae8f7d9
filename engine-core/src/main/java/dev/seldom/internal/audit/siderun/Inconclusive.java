package dev.seldom.internal.audit.siderun;

import dev.seldom.internal.audit.ways.RareStep;
import org.jspecify.annotations.Nullable;

/** Side runs cannot estimate this answer. The message says why, as a clause. */
public final class Inconclusive extends RuntimeException {
  Inconclusive(String reason, @Nullable RareStep cause) {
    super(cause == null ? reason : "after " + cause.name() + " " + reason);
  }
}
