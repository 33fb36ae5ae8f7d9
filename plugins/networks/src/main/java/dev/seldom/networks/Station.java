package dev.seldom.networks;

import dev.seldom.model.Expr;
import dev.seldom.model.InputException;
import dev.seldom.model.Operator;
import dev.seldom.model.Signal;
import dev.seldom.model.Variable;
import dev.seldom.networks.internal.structure.Breakdowns;
import dev.seldom.networks.internal.structure.ServiceCentre;
import dev.seldom.toolkit.internal.target.Enclosure;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A queue and its servers, made by {@link Network#station}. Unless told otherwise it has one server
 * and unlimited room, starts empty, serves first come, first served, and sends customers out of the
 * network. What is set for a class replaces, for that class, what is set for all.
 */
public final class Station {
  /** As a number of servers or a capacity: no limit. */
  public static final int UNLIMITED = Variable.UNLIMITED;

  private static final int MOST_SERVERS = 100_000;

  /** How far arithmetic such as 0.1 * 30 may fall short of a whole number. */
  private static final double ROUNDING = 1e-9;

  private final Network network;
  private final String name;
  private final PerClass<Timing> service = new PerClass<>();
  private final PerClass<Timing> patience = new PerClass<>();
  private final PerClass<List<Route>> routes = new PerClass<>();
  private final PerClass<Integer> initial = new PerClass<>();
  private final Map<CustomerClass, Variable> classCounts = new HashMap<>();
  private int servers = 1;
  private int capacity = UNLIMITED;
  private @Nullable Expr onDuty;
  private @Nullable Expr room;
  private WhenFull whenFull = WhenFull.DROP;
  private Discipline discipline = Discipline.FIRST_COME;
  private @Nullable Breakdowns breakdowns;
  private @Nullable Variable population;
  private @Nullable Variable down;
  private String place = "";

  Station(Network network, String name) {
    this.network = network;
    this.name = name;
  }

  /** Names where it was defined, such as {@code model.yaml:12}, for error messages. */
  public Station definedAt(String where) {
    place = where;
    return this;
  }

  /** Has this many servers, or {@link #UNLIMITED}. */
  public Station servers(int count) {
    requireUnread(down, "servers");
    servers = atLeast(1, count, "number of servers");
    onDuty = null;
    return this;
  }

  /**
   * Has a number of servers that depends on the state, rounded down. One that goes off duty
   * interrupts its service as a breakdown does. The expression must have an upper limit.
   */
  public Station servers(Expr count) {
    requireUnread(null, "servers");
    double most = Enclosure.of(count).upper();
    if (!(most >= 1 && most <= MOST_SERVERS)) {
      throw fault(
          "can have up to " + Expr.of(most) + " servers",
          "Let that be from 1 to "
              + MOST_SERVERS
              + ": give the variables a 'max', or use min(..., n)");
    }
    servers = (int) (most + ROUNDING);
    onDuty = count instanceof Expr.Constant ? null : wholePart(count);
    return this;
  }

  /** Holds at most this many customers, those in service included. */
  public Station capacity(int customers) {
    requireUnread(population, "capacity");
    capacity = atLeast(0, customers, "capacity");
    room = null;
    return this;
  }

  /** Has a capacity that depends on the state, rounded down. A smaller one expels nobody. */
  public Station capacity(Expr customers) {
    requireUnread(capacity == UNLIMITED ? null : population, "capacity");
    capacity = UNLIMITED;
    room = wholePart(customers);
    return this;
  }

  /** Treats customers routed here in this way while it is full. */
  public Station whenFull(WhenFull rule) {
    requireUnread(rule == WhenFull.HOLD ? population : null, "rule when full");
    whenFull = rule;
    return this;
  }

  /** Serves in this order. */
  public Station discipline(Discipline order) {
    network.requireOpen();
    discipline = order;
    return this;
  }

  /** Starts with this many customers. */
  public Station initial(int customers) {
    requireUnread(population, "initial customers");
    initial.setForAll(atLeast(0, customers, "initial number of customers"));
    return this;
  }

  /** Starts with this many customers of a class. Classes queue in the order of their making. */
  public Station initial(CustomerClass customerClass, int customers) {
    requireUnread(population, "initial customers");
    initial.set(network.own(customerClass), atLeast(0, customers, "initial number of customers"));
    return this;
  }

  /** Adds a stream of customers from outside. */
  public Station arrivals(Arrivals arrivals) {
    network.addSource(new ArrivalSource(name, arrivals, List.of(Route.to(this)), place));
    return this;
  }

  /** Each server takes this long over a customer. */
  public Station service(Timing time) {
    network.requireOpen();
    service.setForAll(time);
    return this;
  }

  /** Each server takes this long over a customer of a class. */
  public Station service(CustomerClass customerClass, Timing time) {
    network.requireOpen();
    service.set(network.own(customerClass), time);
    return this;
  }

  /** A customer gives up and leaves if its service has not begun within this time. */
  public Station patience(Timing time) {
    network.requireOpen();
    patience.setForAll(time);
    return this;
  }

  /** A customer of a class gives up and leaves if its service has not begun within this time. */
  public Station patience(CustomerClass customerClass, Timing time) {
    network.requireOpen();
    patience.set(network.own(customerClass), time);
    return this;
  }

  /** Sends served customers along these routes. The probability that is left over leaves. */
  public Station route(Route... ways) {
    routes.setForAll(network.checked(ways, name, place));
    return this;
  }

  /** Sends served customers of a class along these routes; with none, out of the network. */
  public Station route(CustomerClass customerClass, Route... ways) {
    routes.set(network.own(customerClass), network.checked(ways, name, place));
    return this;
  }

  /**
   * Each server fails after {@code uptime}, busy or not, and is back after {@code repair}. An
   * interrupted service resumes where it stopped, on the next free server.
   */
  public Station breakdowns(Timing uptime, Timing repair) {
    network.requireOpen();
    breakdowns = new Breakdowns(uptime.time(), repair.time());
    return this;
  }

  public String name() {
    return name;
  }

  /** Its number of customers, waiting or in service. Set its capacity and initial ones first. */
  public Variable population() {
    if (population == null) {
      long customers = initial.values().mapToLong(Integer::longValue).sum();
      if (customers > capacity) {
        throw fault(
            "starts with " + customers + " customers but holds only " + capacity,
            "Lower the one or raise the other");
      }
      int most = whenFull == WhenFull.HOLD ? UNLIMITED : capacity;
      population = network.variable(name, (int) customers, most, place);
    }
    return population;
  }

  /** Its number of customers of one class. */
  public Variable population(CustomerClass customerClass) {
    Variable all = population();
    return classCounts.computeIfAbsent(
        network.own(customerClass),
        key -> network.variable(name + "." + key.name(), initialOf(key), all.max(), place));
  }

  /** Its number of broken servers. Set its servers first. */
  public Variable down() {
    if (down == null) {
      down = network.variable(name + ".down", 0, servers, place);
    }
    return down;
  }

  /** The arrivals here, from outside or routed, admitted or not. They do not see themselves. */
  public Signal arrival() {
    return new Signal(name);
  }

  /** Questions about this station. Once one is asked the network can no longer be changed. */
  public Measures measures() {
    return new Measures(network, this);
  }

  @Override
  public String toString() {
    return name;
  }

  boolean belongsTo(Network owner) {
    return network == owner;
  }

  /** The station as the implementations see it. */
  ServiceCentre centre() {
    if (breakdowns != null && servers == UNLIMITED) {
      throw fault("has breakdowns but unlimited servers", "Give it a number of servers");
    }
    if (breakdowns != null && onDuty != null) {
      throw fault(
          "has breakdowns and a number of servers that varies, which is not supported",
          "Keep one of them, or let events take the broken servers off duty");
    }
    Expr limit = room == null && holds() ? Expr.of(capacity) : room;
    boolean canBeHeld =
        servers != UNLIMITED
            && routes
                .values()
                .flatMap(List::stream)
                .flatMap(route -> route.stations().stream())
                .anyMatch(next -> next != this && next.holds());
    Variable broken = breakdowns == null ? null : down();
    return new ServiceCentre(
        population(),
        servers,
        whenFull.rule(),
        discipline.order(),
        breakdowns,
        broken,
        place,
        onDuty,
        limit,
        canBeHeld);
  }

  Optional<Timing> serviceOf(CustomerClass customerClass) {
    return service.get(customerClass);
  }

  Optional<Timing> patienceOf(CustomerClass customerClass) {
    return patience.get(customerClass);
  }

  List<Route> routesOf(CustomerClass customerClass) {
    return routes.get(customerClass).orElse(List.of());
  }

  int initialOf(CustomerClass customerClass) {
    int classless = initial.forAll().orElse(0);
    if (classless > 0 && network.classes().size() > 1) {
      throw fault("starts with customers of no class", "Give the initial number for each class");
    }
    return classless + initial.own(customerClass).orElse(0);
  }

  boolean counts(CustomerClass customerClass) {
    return classCounts.containsKey(customerClass);
  }

  InputException fault(String problem, String remedy) {
    return new InputException("station '" + name + "' " + problem, remedy).at(place);
  }

  private boolean holds() {
    return whenFull == WhenFull.HOLD && (room != null || capacity != UNLIMITED);
  }

  private static Expr wholePart(Expr number) {
    return Expr.apply(Operator.MAX, Expr.apply(Operator.FLOOR, number.plus(ROUNDING)), Expr.of(0));
  }

  private int atLeast(int least, int value, String what) {
    if (value < least) {
      throw fault("has " + value + " as its " + what, "Give " + least + " or more");
    }
    return value;
  }

  private void requireUnread(@Nullable Variable variable, String setting) {
    network.requireOpen();
    if (variable != null) {
      throw new IllegalStateException(
          "Set the " + setting + " of '" + name + "' before using its variable '" + variable + "'");
    }
  }
}
