package dev.seldom.model;

import dev.seldom.model.internal.Shared;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * An immutable generalised semi-Markov process: integer variables, the clocks that change them, and
 * optionally a {@link Behavior} in Java.
 */
@Shared
public final class Model implements Serializable {
  private final String name;
  private final List<Variable> variables;
  private final List<Clock> clocks;
  private final List<Gauge> gauges;
  private final @Nullable Behavior<?, ?> behavior;
  private final @Nullable String instability;
  private final List<Serializable> attachments;

  private Model(Builder builder) {
    name = builder.name;
    variables = List.copyOf(builder.variables.values());
    clocks = List.copyOf(builder.clocks.values());
    gauges = List.copyOf(builder.gauges);
    behavior = builder.behavior;
    instability = builder.instability;
    attachments = List.copyOf(builder.attachments);
  }

  /** Starts an empty model. */
  public static Builder builder(String name) {
    return new Builder(name);
  }

  /** A builder with everything of this model but its clocks, for model-to-model transforms. */
  public Builder withoutClocks() {
    Builder builder = new Builder(name);
    variables.forEach(variable -> builder.variables.put(variable.name(), variable));
    builder.gauges.addAll(gauges);
    builder.behavior = behavior;
    builder.instability = instability;
    builder.attachments.addAll(attachments);
    return builder;
  }

  /** A builder with everything of this model but its warnings, to add to. */
  public Builder toBuilder() {
    Builder builder = withoutClocks();
    clocks.forEach(builder::clock);
    return builder;
  }

  public String name() {
    return name;
  }

  public List<Variable> variables() {
    return variables;
  }

  /** The clocks. The simulation interfaces know each by its index here. */
  public List<Clock> clocks() {
    return clocks;
  }

  public List<Gauge> gauges() {
    return gauges;
  }

  public Optional<Behavior<?, ?>> behavior() {
    return Optional.ofNullable(behavior);
  }

  /** Why the model is known to have no steady state, if it is. */
  public Optional<String> instability() {
    return Optional.ofNullable(instability);
  }

  /** What its builder wants said beside every answer. */
  public List<String> warnings() {
    return attachments.stream()
        .filter(Caveat.class::isInstance)
        .map(caveat -> ((Caveat) caveat).text())
        .toList();
  }

  /** All that has been attached, in order. */
  public List<Serializable> attachments() {
    return attachments;
  }

  /** The first attachment of this type, such as a {@link Topology}. */
  public <T> Optional<T> attachment(Class<T> type) {
    return attachments.stream().filter(type::isInstance).map(type::cast).findFirst();
  }

  /** Whether the variables alone form a Markov chain: no behavior, and only exponential clocks. */
  public boolean isMarkovian() {
    return behavior == null && clocks.stream().allMatch(clock -> clock.law().isEmpty());
  }

  /** The variables' values at time 0, in a new array. */
  public int[] initialState() {
    return variables.stream().mapToInt(Variable::initial).toArray();
  }

  private record Caveat(String text) implements Serializable {}

  /** Collects the parts of a model. */
  public static final class Builder {
    private final String name;
    private final Map<String, Variable> variables = new LinkedHashMap<>();
    private final Map<String, Clock> clocks = new LinkedHashMap<>();
    private final List<Gauge> gauges = new ArrayList<>();
    private final List<Serializable> attachments = new ArrayList<>();
    private @Nullable Behavior<?, ?> behavior;
    private @Nullable String instability;

    private Builder(String name) {
      this.name = name;
    }

    /** Adds a counter that starts at 0 and has no upper limit. */
    public Variable variable(String name) {
      return variable(name, 0, 0, Variable.UNLIMITED);
    }

    /** Adds a variable. */
    public Variable variable(String name, int initial, int min, int max) {
      Variable variable = new Variable(name, variables.size(), initial, min, max);
      if (variables.putIfAbsent(name, variable) != null) {
        throw new InputException("there are two variables named '" + name + "'", "Rename one");
      }
      return variable;
    }

    /** Adds a number computed in Java, for questions and importance functions but not clocks. */
    public Expr gauge(String name, Gauge gauge) {
      gauges.add(gauge);
      return new Expr.Reading(name, gauges.size() - 1);
    }

    /** Adds a clock. */
    public Builder clock(Clock clock) {
      if (clocks.putIfAbsent(clock.name(), clock) != null) {
        throw new InputException("there are two events named '" + clock.name() + "'", "Rename one")
            .at(clock.place());
      }
      return this;
    }

    /** Sets the part written in Java. A model has at most one. */
    public Builder behavior(Behavior<?, ?> behavior) {
      if (this.behavior != null) {
        throw new IllegalStateException("Model '" + name + "' has a behavior already");
      }
      this.behavior = behavior;
      return this;
    }

    /** Declares that there is no steady state, so that questions about it are refused. */
    public Builder unstable(String reason) {
      instability = reason;
      return this;
    }

    /** Adds a sentence to the warnings of every result. It leaves their status alone. */
    public Builder warn(String warning) {
      return attach(new Caveat(warning));
    }

    /** Attaches knowledge that some plugins can use. It never changes the model's meaning. */
    public Builder attach(Serializable attachment) {
      attachments.add(attachment);
      return this;
    }

    public Model build() {
      return new Model(this);
    }
  }
}
