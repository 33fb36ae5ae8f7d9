package dev.seldom.run;

import java.util.List;

/**
 * One simulated path to a question's target, drawn in proportion to what it adds to the answer.
 *
 * @param variables the names of the variables and gauges that change on it, those nearest the
 *     target first
 * @param fromStart whether it begins at time 0. Otherwise it is the last part of a longer run
 * @param steps the state that it begins in, and then one for each event
 */
public record SamplePath(List<String> variables, boolean fromStart, List<Step> steps) {
  /**
   * An event, and the state after it.
   *
   * @param time in a long run, counted from the beginning of the path
   * @param event its name; empty for the state that the path begins in
   * @param values those of the path's variables
   */
  public record Step(double time, String event, List<Double> values) {
    public Step {
      values = List.copyOf(values);
    }
  }

  public SamplePath {
    variables = List.copyOf(variables);
    steps = List.copyOf(steps);
  }
}
