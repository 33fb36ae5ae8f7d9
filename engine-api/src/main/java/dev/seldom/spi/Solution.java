package dev.seldom.spi;

import dev.seldom.run.Interval;
import java.util.List;

/**
 * What a {@link Solver} found. It counts as converged if its limits meet the task's precision.
 *
 * @param states the largest number of states held at once
 * @param warnings what the user should know, such as why it stopped early
 */
public record Solution(
    double estimate,
    double lower,
    double upper,
    Interval interval,
    long states,
    List<String> warnings) {
  public Solution {
    warnings = List.copyOf(warnings);
  }
}
