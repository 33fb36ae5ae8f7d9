package dev.seldom.run;

import dev.seldom.model.Expr;
import dev.seldom.model.Question;
import dev.seldom.sim.ChangeOfMeasure;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A named question, with any help that its author gives the methods. Immutable. */
public final class Query implements Serializable {
  private final String name;
  private final Question question;
  private final @Nullable Expr importance;
  private final List<Double> thresholds;
  private final @Nullable ChangeOfMeasure measure;
  private final String place;

  private Query(
      String name,
      Question question,
      @Nullable Expr importance,
      List<Double> thresholds,
      @Nullable ChangeOfMeasure measure,
      String place) {
    this.name = name;
    this.question = question;
    this.importance = importance;
    this.thresholds = List.copyOf(thresholds);
    this.measure = measure;
    this.place = place;
  }

  public static Query of(String name, Question question) {
    return new Query(name, question, null, List.of(), null, "");
  }

  /** Gives splitting a function that grows as the target comes nearer. */
  public Query withImportance(Expr function) {
    return new Query(name, question, function, thresholds, measure, place);
  }

  /** Gives splitting the values of the importance function at which to split, in rising order. */
  public Query withThresholds(List<Double> values) {
    return new Query(name, question, importance, values, measure, place);
  }

  /** Gives importance sampling its measure, and guided truncation its guide. */
  public Query withMeasure(ChangeOfMeasure change) {
    return new Query(name, question, importance, thresholds, change, place);
  }

  /** Names where it was defined, such as {@code model.yaml:12}, for error messages. */
  public Query definedAt(String where) {
    return new Query(name, question, importance, thresholds, measure, where);
  }

  public String name() {
    return name;
  }

  public Question question() {
    return question;
  }

  public Optional<Expr> importance() {
    return Optional.ofNullable(importance);
  }

  /** Empty unless given. */
  public List<Double> thresholds() {
    return thresholds;
  }

  public Optional<ChangeOfMeasure> measure() {
    return Optional.ofNullable(measure);
  }

  /** Where it was defined, or empty. */
  public String place() {
    return place;
  }
}
