package dev.seldom.networks;

import dev.seldom.model.Expr;
import dev.seldom.model.InputException;
import dev.seldom.model.Model;
import dev.seldom.model.Variable;
import dev.seldom.networks.internal.structure.JobClass;
import dev.seldom.networks.internal.structure.MeasurementPoints;
import dev.seldom.networks.internal.structure.NetworkStructure;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Describes a queueing network and builds its model. Describe it first, then take any questions
 * from its {@link #measures}, then {@link #build}. Not thread-safe.
 *
 * <pre>{@code
 * Network network = Network.named("Tandem");
 * Station a = network.station("a").arrivals(Arrivals.withRate(0.04)).initial(1);
 * Station b = network.station("b").service(Timing.withRate(0.48));
 * a.service(Timing.withRate(0.48)).route(Route.to(b));
 * Expr total = network.total();
 * Question overflow = Question.reach(total.atLeast(25)).before(total.isEqualTo(0));
 * Model model = network.build();
 * }</pre>
 */
public final class Network {
  private static final CustomerClass EVERYONE = new CustomerClass("customers", 0);

  private final Model.Builder model;
  private final Map<String, Station> stations = new LinkedHashMap<>();
  private final Map<String, CustomerClass> classes = new LinkedHashMap<>();
  private final IdentityHashMap<CustomerClass, JobClass> jobClasses = new IdentityHashMap<>();
  private final List<Join> joins = new ArrayList<>();
  private final List<Region> regions = new ArrayList<>();
  private final List<ArrivalSource> sources = new ArrayList<>();
  private final MeasurementPoints points = new MeasurementPoints();
  private @Nullable Expr total;
  private boolean counted;
  private @Nullable NetworkStructure structure;
  private boolean built;

  private Network(Model.Builder model) {
    this.model = model;
  }

  /** Starts an empty network. */
  public static Network named(String name) {
    return in(Model.builder(name));
  }

  /**
   * Starts a network beside other variables and clocks. Add those to the builder at any time before
   * {@link #build}, and take the model from there, not from the builder.
   */
  public static Network in(Model.Builder model) {
    return new Network(model);
  }

  /** Adds a station. */
  public Station station(String name) {
    requireOpen();
    if (counted) {
      throw new IllegalStateException("Add station '" + name + "' before using the total");
    }
    Station station = new Station(this, name);
    if (stations.putIfAbsent(name, station) != null) {
      throw new InputException("there are two stations named '" + name + "'", "Rename one");
    }
    return station;
  }

  /** Adds a place where the tasks of a fork come together. */
  public Join join(String name) {
    requireNew(name, joins, "joins");
    joins.add(new Join(this, name));
    return joins.get(joins.size() - 1);
  }

  /**
   * Adds a limit on the customers at some stations together. A station is in one region at most.
   */
  public Region region(String name, List<Station> members) {
    requireNew(name, regions, "regions");
    if (members.isEmpty() || !members.stream().allMatch(station -> station.belongsTo(this))) {
      throw new InputException(
          "region '" + name + "' has no stations of this network", "Name at least one");
    }
    regions.add(new Region(this, name, members));
    return regions.get(regions.size() - 1);
  }

  /** Adds a class of customers with priority 0. */
  public CustomerClass customerClass(String name) {
    return customerClass(name, 0);
  }

  /** Adds a class of customers. The higher priority goes first. */
  public CustomerClass customerClass(String name, int priority) {
    requireOpen();
    CustomerClass added = new CustomerClass(name, priority);
    if (classes.putIfAbsent(name, added) != null) {
      throw new InputException("there are two classes named '" + name + "'", "Rename one");
    }
    return added;
  }

  /** Adds arrivals that are spread over stations. Those left over by the routes are lost. */
  public Network source(String name, Arrivals arrivals, Route... routes) {
    String place = arrivals.gap().place();
    addSource(new ArrivalSource(name, arrivals, checked(routes, name, place), place));
    return this;
  }

  /** The number of customers in the network. Add all stations first. */
  public Expr total() {
    counted = true;
    if (total == null) {
      total = Expr.sum(stations.values().stream().map(Station::population).toList());
    }
    return total;
  }

  /** The number of customers of one class in the network. Add all stations first. */
  public Expr total(CustomerClass customerClass) {
    counted = true;
    return Expr.sum(stations.values().stream().map(s -> s.population(customerClass)).toList());
  }

  /** Questions about the whole network. Once one is asked the network can no longer be changed. */
  public Measures measures() {
    return new Measures(this, null);
  }

  /** The model, which can answer the questions taken from {@link Measures} so far. */
  public Model build() {
    NetworkStructure parts = structure();
    built = true;
    return new ModelAssembler(parts, points, model.build()).model();
  }

  /** Ends the description. */
  NetworkStructure structure() {
    if (structure == null) {
      structure = new NetworkCompiler(this, model).compile(List.copyOf(stations.values()), sources);
    }
    return structure;
  }

  MeasurementPoints points() {
    if (built) {
      throw new IllegalStateException("Take all measures before building the network");
    }
    return points;
  }

  List<CustomerClass> classes() {
    return classes.isEmpty() ? List.of(EVERYONE) : List.copyOf(classes.values());
  }

  /** One for each instance, since the fingerprints of format 1 tell equal instances apart. */
  JobClass jobClass(CustomerClass customerClass) {
    return jobClasses.computeIfAbsent(customerClass, c -> new JobClass(c.name(), c.priority()));
  }

  List<JobClass> jobClasses() {
    return classes().stream().map(this::jobClass).toList();
  }

  List<Join> joins() {
    return joins;
  }

  List<Region> regions() {
    return regions;
  }

  void addSource(ArrivalSource source) {
    requireOpen();
    sources.add(source);
  }

  Variable variable(String name, int initial, int max, String place) {
    if (built) {
      throw new IllegalStateException("Ask for '" + name + "' before building the network");
    }
    try {
      return model.variable(name, initial, 0, max);
    } catch (InputException e) {
      throw e.at(place);
    }
  }

  List<Route> checked(Route[] routes, String origin, String place) {
    requireOpen();
    for (Route route : routes) {
      Join join = route.join();
      if ((join != null && !join.belongsTo(this))
          || !route.stations().stream().allMatch(station -> station.belongsTo(this))) {
        throw new IllegalArgumentException("A route from '" + origin + "' is to another network");
      }
    }
    try {
      Route.constantSum(List.of(routes), origin);
    } catch (InputException e) {
      throw e.at(place);
    }
    return Stream.of(routes).filter(Route::isPossible).toList();
  }

  CustomerClass own(CustomerClass customerClass) {
    if (!classes().contains(customerClass)) {
      throw new IllegalArgumentException(customerClass + " is not a class of this network");
    }
    return customerClass;
  }

  void requireOpen() {
    if (structure != null) {
      throw new IllegalStateException("Describe the whole network before measuring or building it");
    }
  }

  private void requireNew(String name, List<?> others, String kind) {
    requireOpen();
    if (others.stream().map(Object::toString).anyMatch(name::equals)) {
      throw new InputException("there are two " + kind + " named '" + name + "'", "Rename one");
    }
  }
}
