package dev.seldom.internal.audit.siderun;

import dev.seldom.internal.audit.ways.RareStep;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a stretch of a side run scored: in all, and after each rare step. */
final class SideBatch {
  /** The two sides of the ratio. */
  static final class Sums {
    double reward;
    double exposure;
  }

  final Sums all = new Sums();
  final Map<RareStep, Sums> byCause = new LinkedHashMap<>();
  private @Nullable RareStep lastCause;
  private Sums lastSums = all;

  void add(double reward, double exposure, @Nullable RareStep cause) {
    all.reward += reward;
    all.exposure += exposure;
    if (cause != null) {
      if (!cause.equals(lastCause)) {
        lastCause = cause;
        lastSums = byCause.computeIfAbsent(cause, step -> new Sums());
      }
      lastSums.reward += reward;
      lastSums.exposure += exposure;
    }
  }
}
