package dev.seldom.spi;

import dev.seldom.model.Expr;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.TreeMap;

/**
 * All that a {@link Sampler} fixes before sampling, as named values that a checkpoint can hold.
 * Immutable: arrays are copied on the way in and out. Names that begin with {@code seldom.} are the
 * engine's.
 */
public final class Plan implements Serializable {
  private static final String LEARNINGS = "seldom.learnings";
  private static final String STRETCHES = "seldom.stretches";
  private static final String SOLVER = "seldom.solver";

  private final Map<String, Serializable> values;

  private Plan(Map<String, Serializable> values) {
    this.values = values;
  }

  public static Plan empty() {
    return new Plan(Map.of());
  }

  public Plan with(String name, double number) {
    return put(name, number);
  }

  public Plan with(String name, double[] numbers) {
    return put(name, numbers.clone());
  }

  public Plan with(String name, int[] integers) {
    return put(name, integers.clone());
  }

  public Plan with(String name, String text) {
    return put(name, text);
  }

  public Plan with(String name, Expr expression) {
    return put(name, expression);
  }

  /**
   * Declares that the plan holds this many measures, learned independently, which the batches take
   * in turn. The engine then checks that they agree.
   */
  public Plan withLearnings(int count) {
    return with(LEARNINGS, count);
  }

  /**
   * Declares that a batch's observations are equal, consecutive stretches of one run after its
   * warm-up. The engine then checks that the early ones agree with the rest.
   */
  public Plan inStretches() {
    return with(STRETCHES, 1);
  }

  /**
   * Declares that the plan was computed by a solver that other samplers use too. Under {@code auto}
   * samplers that name the same one do not vouch for each other.
   */
  public Plan withSolver(String name) {
    return with(SOLVER, name);
  }

  public Optional<String> solver() {
    return has(SOLVER) ? Optional.of(text(SOLVER)) : Optional.empty();
  }

  public int learnings() {
    return has(LEARNINGS) ? (int) number(LEARNINGS) : 1;
  }

  public boolean isInStretches() {
    return has(STRETCHES);
  }

  public boolean has(String name) {
    return values.containsKey(name);
  }

  public double number(String name) {
    return (Double) stored(name);
  }

  public double[] numbers(String name) {
    return ((double[]) stored(name)).clone();
  }

  public int[] integers(String name) {
    return ((int[]) stored(name)).clone();
  }

  public String text(String name) {
    return (String) stored(name);
  }

  public Expr expression(String name) {
    return (Expr) stored(name);
  }

  /** The names of its values, in order. */
  public List<String> names() {
    return List.copyOf(values.keySet());
  }

  /**
   * The type of a value: {@code Double}, {@code double[]}, {@code int[]}, {@code String} or {@code
   * Expr}.
   */
  public Class<?> typeOf(String name) {
    Serializable value = stored(name);
    return value instanceof Expr ? Expr.class : value.getClass();
  }

  private Plan put(String name, Serializable value) {
    Map<String, Serializable> more = new TreeMap<>(values);
    more.put(name, value);
    return new Plan(more);
  }

  private Serializable stored(String name) {
    Serializable value = values.get(name);
    if (value == null) {
      throw new NoSuchElementException("The plan has no '" + name + "', only " + names());
    }
    return value;
  }
}
