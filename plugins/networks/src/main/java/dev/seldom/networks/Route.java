package dev.seldom.networks;

import dev.seldom.model.Expr;
import dev.seldom.model.InputException;
import dev.seldom.networks.internal.structure.Probabilities;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One way on for a customer, taken with some probability: 1 unless given. Immutable. */
public final class Route {
  private static final int MOST_TASKS = 100_000;

  /** Where a route leads: to one of the stations, to all the tasks', or to the join. */
  private record Target(
      List<Station> stations, boolean inTurn, List<Route> tasks, @Nullable Join join) {}

  private final Target target;
  private final Expr probability;
  private final @Nullable CustomerClass newClass;

  private Route(Target target, Expr probability, @Nullable CustomerClass newClass) {
    if (target.stations().isEmpty() && target.join() == null) {
      throw new InputException("a route leads to no station", "Name at least one");
    }
    this.target = target;
    this.probability = probability;
    this.newClass = newClass;
  }

  private Route(Target target) {
    this(target, Expr.of(1), null);
  }

  /** To one station. */
  public static Route to(Station station) {
    return shortestQueue(List.of(station));
  }

  /** To the station with the fewest customers, in service or not. Ties are broken at random. */
  public static Route shortestQueue(List<Station> stations) {
    return new Route(new Target(List.copyOf(stations), false, List.of(), null));
  }

  /** To each of the stations in turn, starting with the first. */
  public static Route roundRobin(List<Station> stations) {
    return new Route(new Target(List.copyOf(stations), true, List.of(), null));
  }

  /** To a join. A customer who is no task passes through it. */
  public static Route to(Join join) {
    return new Route(new Target(List.of(), false, List.of(), join));
  }

  /**
   * Splits the customer into tasks, each of which is a customer at its station.
   *
   * @param tasks for each task, a route {@link #to} a station, perhaps {@link #as} another class
   */
  public static Route fork(List<Route> tasks) {
    if (tasks.size() > MOST_TASKS) {
      throw new InputException("a fork makes " + tasks.size() + " tasks", "Keep to " + MOST_TASKS);
    }
    for (Route task : tasks) {
      if (task.stations().size() != 1
          || !task.tasks().isEmpty()
          || !task.probability.equals(Expr.of(1))) {
        throw new InputException(
            "a fork's task must go to one station, and for certain",
            "To route it, send it to a station whose service takes no time");
      }
    }
    List<Station> stations = tasks.stream().map(task -> task.stations().get(0)).toList();
    return new Route(new Target(stations, false, List.copyOf(tasks), null));
  }

  /** Taken with this probability. */
  public Route withProbability(double value) {
    return withProbability(Expr.of(value));
  }

  /** Taken with a probability that reads the state just before the customer moves. */
  public Route withProbability(Expr value) {
    return new Route(target, value, newClass);
  }

  /** The customer switches to this class on the way. */
  public Route as(CustomerClass customerClass) {
    return new Route(target, probability, customerClass);
  }

  List<Station> stations() {
    return target.stations();
  }

  /** Empty unless it is a fork. */
  List<Route> tasks() {
    return target.tasks();
  }

  @Nullable Join join() {
    return target.join();
  }

  boolean inTurn() {
    return target.inTurn();
  }

  Expr probability() {
    return probability;
  }

  boolean isPossible() {
    return !probability.equals(Expr.of(0));
  }

  CustomerClass classAfter(CustomerClass before) {
    return newClass == null ? before : newClass;
  }

  /** The sum of the routes' constant probabilities, which it checks. */
  static double constantSum(List<Route> routes, String origin) {
    List<Double> constants = new ArrayList<>();
    for (Route route : routes) {
      if (route.probability instanceof Expr.Constant constant) {
        constants.add(constant.value());
      }
    }
    return Probabilities.sum(constants, "the routes from '" + origin + "'");
  }
}
