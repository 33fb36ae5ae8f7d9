package dev.seldom.internal.explain;

import dev.seldom.run.SamplePath;
import dev.seldom.run.Way;
import java.util.List;
import java.util.Optional;

/** The ways that carry an answer, the largest first, and a typical path to its target. */
public record Explanation(List<Way> ways, Optional<SamplePath> path) {
  public static final Explanation NONE = new Explanation(List.of(), Optional.empty());
}
