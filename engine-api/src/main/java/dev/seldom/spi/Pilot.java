package dev.seldom.spi;

import dev.seldom.run.Table;
import java.util.List;
import java.util.function.BiFunction;

/** The means of planning. To stay reproducible, a plan counts events and never reads the clock. */
public interface Pilot extends Work {

  /** Runs jobs on all threads, each with work of its own, and gives their results in order. */
  <T> List<T> parallel(int jobs, BiFunction<Integer, Work, T> job);

  /**
   * After how many events the model has forgotten its start, for a long-run question or a mean
   * time. It is found by simulation on first use, and throws {@code InputException} if the model
   * never settles. Where a mean time's target comes sooner, it is at least the events until then.
   */
  long warmUp();

  /** Says in a few words what is going on, for the progress line. */
  void phase(String description);

  /** Adds a table to the result. */
  void show(Table table);

  /** Adds a remark to the result's warnings, without changing its status. */
  void warn(String remark);

  /** Makes the result unreliable. Give the cause and what to try. */
  void doubt(String reason);
}
