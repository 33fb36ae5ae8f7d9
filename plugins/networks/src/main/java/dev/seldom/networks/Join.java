package dev.seldom.networks;

import dev.seldom.model.InputException;
import dev.seldom.networks.internal.structure.JoinPoint;
import java.util.List;

/**
 * Where the tasks of a {@link Route#fork} come together, made by {@link Network#join}. Unless told
 * otherwise it waits for all of them, and then sends their customer out of the network.
 */
public final class Join {
  private final Network network;
  private final String name;
  private final PerClass<List<Route>> routes = new PerClass<>();
  private int needs = JoinPoint.ALL;
  private String place = "";

  Join(Network network, String name) {
    this.network = network;
    this.name = name;
  }

  /** Names where it was defined, such as {@code model.yaml:12}, for error messages. */
  public Join definedAt(String where) {
    place = where;
    return this;
  }

  /** A customer goes on when this many of its tasks have come. Later ones vanish here. */
  public Join needs(int tasks) {
    network.requireOpen();
    if (tasks < 1) {
      throw fault("needs " + tasks + " tasks", "Give 1 or more");
    }
    needs = tasks;
    return this;
  }

  /** Sends customers on along these routes. The probability that is left over leaves. */
  public Join route(Route... ways) {
    routes.setForAll(network.checked(ways, name, place));
    return this;
  }

  /** Sends on the customers of a class, which is the one that they had when they forked. */
  public Join route(CustomerClass customerClass, Route... ways) {
    routes.set(network.own(customerClass), network.checked(ways, name, place));
    return this;
  }

  @Override
  public String toString() {
    return name;
  }

  boolean belongsTo(Network owner) {
    return network == owner;
  }

  int needs() {
    return needs;
  }

  String place() {
    return place;
  }

  List<Route> routesOf(CustomerClass customerClass) {
    return routes.get(customerClass).orElse(List.of());
  }

  InputException fault(String problem, String remedy) {
    return new InputException("join '" + name + "' " + problem, remedy).at(place);
  }
}
