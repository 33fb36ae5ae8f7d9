package dev.seldom.toolkit.internal.text;

import dev.seldom.model.Distribution;
import dev.seldom.model.Expr;
import dev.seldom.model.Question;
import dev.seldom.model.Signal;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Attached by a builder, so that a report can speak of the model in its author's terms rather than
 * in those of the clocks and signals that it was compiled to.
 *
 * @param clocks the names of the clocks that the times stand for
 * @param conditions what some conditions mean, such as "stopped has failed"
 * @param measures the usual names of some questions, such as "utilisation at link"
 */
public record Glossary(
    List<Time> times,
    Set<String> clocks,
    Map<Signal, Moments> signals,
    Map<Expr, String> conditions,
    Map<Question, String> measures)
    implements Serializable {

  public Glossary {
    times = List.copyOf(times);
    clocks = Set.copyOf(clocks);
    signals = Map.copyOf(signals);
    conditions = Map.copyOf(conditions);
    measures = Map.copyOf(measures);
  }

  /**
   * The law of one time.
   *
   * @param owner a station, source or component
   * @param kind such as "service" or "repair"
   * @param law null if the time is exponential at the rate
   */
  public record Time(
      String owner, String kind, Expr rate, @Nullable Distribution law, List<String> remarks)
      implements Serializable {}

  /**
   * What a signal marks.
   *
   * @param plural such as "departures from link"
   * @param value the name of the number that each carries
   */
  public record Moments(String plural, String value) implements Serializable {}
}
