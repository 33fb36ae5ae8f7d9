package dev.seldom.networks;

import dev.seldom.model.Expr;
import dev.seldom.model.InputException;
import dev.seldom.networks.internal.structure.Probabilities;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One way on for a customer, taken with some probability: 1 unless given. Immutable. */
public final class Route {
  private final List<Station> stations;
  private final boolean inTurn;
  private final Expr probability;
  private final @Nullable CustomerClass newClass;

  private Route(
      List<Station> stations, boolean inTurn, Expr probability, @Nullable CustomerClass newClass) {
    if (stations.isEmpty()) {
      throw new InputException("a route leads to no station", "Name at least one");
    }
    this.stations = List.copyOf(stations);
    this.inTurn = inTurn;
    this.probability = probability;
    this.newClass = newClass;
  }

  /** To one station. */
  public static Route to(Station station) {
    return shortestQueue(List.of(station));
  }

  /** To the station with the fewest customers, in service or not. Ties are broken at random. */
  public static Route shortestQueue(List<Station> stations) {
    return new Route(stations, false, Expr.of(1), null);
  }

  /** To each of the stations in turn, starting with the first. */
  public static Route roundRobin(List<Station> stations) {
    return new Route(stations, true, Expr.of(1), null);
  }

  /** Taken with this probability. */
  public Route withProbability(double value) {
    return withProbability(Expr.of(value));
  }

  /** Taken with a probability that reads the state just before the customer moves. */
  public Route withProbability(Expr value) {
    return new Route(stations, inTurn, value, newClass);
  }

  /** The customer switches to this class on the way. */
  public Route as(CustomerClass customerClass) {
    return new Route(stations, inTurn, probability, customerClass);
  }

  List<Station> stations() {
    return stations;
  }

  boolean inTurn() {
    return inTurn;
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
