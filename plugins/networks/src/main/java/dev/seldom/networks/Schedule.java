package dev.seldom.networks;

import dev.seldom.distributions.Deterministic;
import dev.seldom.model.Clock;
import dev.seldom.model.Expr;
import dev.seldom.model.InputException;
import dev.seldom.model.Model;
import dev.seldom.model.Operator;
import dev.seldom.model.Variable;
import dev.seldom.toolkit.internal.sampling.Timetable;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** A number that changes at fixed times, such as the demand or the staff through a day. */
public final class Schedule {
  /** Steps whose lengths agree to this many digits share a clock. */
  private static final MathContext DIGITS = new MathContext(13);

  private final TreeMap<Double, Double> values;
  private final double period;

  private Schedule(Map<Double, Double> values, double period) {
    this.values = new TreeMap<>(values);
    this.period = period;
  }

  /** Each value holds from its time on, and the last one for good. */
  public static Schedule of(Map<Double, Double> valuesByTime) {
    if (valuesByTime.isEmpty()) {
      throw new InputException("the schedule has no values", "Give at least one");
    }
    valuesByTime.forEach(
        (time, value) -> {
          if (!(time >= 0 && Double.isFinite(time) && Double.isFinite(value))) {
            throw new InputException(
                "the schedule has " + Expr.of(value) + " at the time " + Expr.of(time),
                "Give finite values at times of 0 or more");
          }
        });
    return new Schedule(valuesByTime, Double.POSITIVE_INFINITY);
  }

  /** Begins again after this time. The last value holds until the first one's time. */
  public Schedule every(double time) {
    if (!(time > values.lastKey() && Double.isFinite(time))) {
      throw new InputException(
          "the period is " + Expr.of(time) + ", and the last time " + Expr.of(values.lastKey()),
          "Give a finite period above the last time; the value at its end is that of time 0");
    }
    Map<Double, Double> fromZero = new TreeMap<>(values);
    fromZero.putIfAbsent(0.0, values.lastEntry().getValue());
    return new Schedule(fromZero, time);
  }

  /** Adds the variable and the clocks that keep its place, and gives its present value. */
  public Expr addTo(Model.Builder model, String name) {
    if (values.firstKey() > 0) {
      throw new InputException(
          "the schedule '" + name + "' has no value at time 0", "Give it one, or a period");
    }
    if (Set.copyOf(values.values()).size() == 1) {
      return Expr.of(values.firstEntry().getValue());
    }
    List<Double> times = List.copyOf(values.keySet());
    int last = times.size() - 1;
    Variable step = model.variable(name + ".step", 0, 0, last);
    model.attach(
        Double.isFinite(period) ? new Timetable(0, period) : new Timetable(values.lastKey(), 0));
    List<Double> lengths = new ArrayList<>();
    for (int i = 0; i <= last; i++) {
      lengths.add(rounded((i < last ? times.get(i + 1) : period) - times.get(i)));
    }
    for (double length : lengths.stream().distinct().filter(Double::isFinite).toList()) {
      List<Double> runs = lengths.stream().map(other -> other == length ? 1.0 : 0.0).toList();
      model.clock(
          Clock.withLaw(name + ".after." + Expr.of(length), Deterministic.of(length))
              .when(lookUp(step, runs, 0, last))
              .then(step.set(step.plus(1).times(step.lessThan(last))))
              .tagged(Timetable.TAG));
    }
    return lookUp(step, List.copyOf(values.values()), 0, last);
  }

  private static double rounded(double length) {
    return Double.isFinite(length)
        ? BigDecimal.valueOf(length).round(DIGITS).doubleValue()
        : length;
  }

  /** The entry at the step, by bisection between two indices. */
  private static Expr lookUp(Variable step, List<Double> table, int first, int last) {
    if (Set.copyOf(table.subList(first, last + 1)).size() == 1) {
      return Expr.of(table.get(first));
    }
    int middle = (first + last) / 2;
    return Expr.apply(
        Operator.IF,
        step.atMost(middle),
        lookUp(step, table, first, middle),
        lookUp(step, table, middle + 1, last));
  }
}
