package dev.seldom.model;

import dev.seldom.model.internal.Shared;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An event that recurs: when it is pending, how long it takes, and what it does. Immutable.
 *
 * <p>A clock starts when its condition turns true or it has just fired, and is discarded when the
 * condition turns false. Clocks due at the same moment fire in the order of {@link Model#clocks}.
 */
@Shared
public final class Clock implements Serializable {
  /** Tags a component's failure, for failure biasing. */
  public static final String FAILURE = "failure";

  /** Tags a component's repair, for failure biasing. */
  public static final String REPAIR = "repair";

  /** Tags an arrival from outside a network. */
  public static final String ARRIVAL = "arrival";

  /** Tags the end of a service. */
  public static final String SERVICE = "service";

  /**
   * Tags a hidden step, such as a change of phase. It is not counted as an event, and a question's
   * {@code before} is not tested after it.
   */
  public static final String HIDDEN = "hidden";

  /** One of the things that a firing may do. The probabilities read the state before it. */
  public record Outcome(Expr probability, Action action) implements Serializable {}

  private final String name;
  private final Expr copies;
  private final Expr rate;
  private final @Nullable Distribution law;
  private final List<Outcome> outcomes;
  private final List<String> tags;
  private final String place;

  private Clock(
      String name,
      Expr copies,
      Expr rate,
      @Nullable Distribution law,
      List<Outcome> outcomes,
      List<String> tags,
      String place) {
    this.name = name;
    this.copies = copies;
    this.rate = rate;
    this.law = law;
    this.outcomes = List.copyOf(outcomes);
    this.tags = List.copyOf(tags);
    this.place = place;
  }

  /** An exponential clock whose rate may depend on the state; 0 pauses it. */
  public static Clock withRate(String name, Expr rate) {
    return new Clock(name, Expr.of(1), rate, null, certainly(Action.of()), List.of(), "");
  }

  /** An exponential clock with a constant rate. */
  public static Clock withRate(String name, double rate) {
    return withRate(name, Expr.of(rate));
  }

  /** A clock whose time follows a law. An exponential law becomes a rate. */
  public static Clock withLaw(String name, Distribution law) {
    OptionalDouble rate = law.exponentialRate();
    return rate.isPresent()
        ? withRate(name, rate.getAsDouble())
        : new Clock(name, Expr.of(1), Expr.of(0), law, certainly(Action.of()), List.of(), "");
  }

  /** Runs only while the condition holds. Replaces {@link #withCopies}. */
  public Clock when(Expr condition) {
    return withCopies(
        condition.isCondition()
            ? condition
            : Expr.apply(Operator.NOT_EQUAL, condition, Expr.of(0)));
  }

  /**
   * Runs this many times over, as for busy servers. Each copy has its own time. Unless the clock is
   * exponential, the count may fall only by the copy that fired, or to 0. Replaces {@link #when}.
   */
  public Clock withCopies(Expr count) {
    return new Clock(name, count, rate, law, outcomes, tags, place);
  }

  /** Always does these steps, in order. */
  public Clock then(Action... steps) {
    return withOutcomes(certainly(Action.of(steps)));
  }

  /** Does one of these, whose probabilities sum to 1 wherever the clock runs. */
  public Clock withOutcomes(List<Outcome> choices) {
    if (choices.isEmpty()) {
      throw new IllegalArgumentException("Clock '" + name + "' needs an outcome");
    }
    return new Clock(name, copies, rate, law, choices, tags, place);
  }

  /** Has these tags too. */
  public Clock tagged(String... more) {
    List<String> all = Stream.concat(tags.stream(), Stream.of(more)).distinct().toList();
    return new Clock(name, copies, rate, law, outcomes, all, place);
  }

  /** Names where it was defined, such as {@code model.yaml:12}, for error messages. */
  public Clock definedAt(String where) {
    return new Clock(name, copies, rate, law, outcomes, tags, where);
  }

  public String name() {
    return name;
  }

  /** How many copies run: a condition for an ordinary clock. */
  public Expr copies() {
    return copies;
  }

  /** Each copy's rate if the clock is exponential, otherwise 0. */
  public Expr rate() {
    return rate;
  }

  /** The law of its time; empty if it is exponential. */
  public Optional<Distribution> law() {
    return Optional.ofNullable(law);
  }

  public List<Outcome> outcomes() {
    return outcomes;
  }

  public List<String> tags() {
    return tags;
  }

  /** Where it was defined, or empty. */
  public String place() {
    return place;
  }

  /** Everything that bears on its behaviour. */
  @Override
  public String toString() {
    return name
        + ": "
        + copies
        + " of "
        + (law == null ? "rate " + rate : law)
        + " "
        + outcomes
        + " "
        + tags;
  }

  private static List<Outcome> certainly(Action action) {
    return List.of(new Outcome(Expr.of(1), action));
  }
}
