package dev.seldom.networks;

import dev.seldom.model.Expr;
import dev.seldom.model.InputException;
import dev.seldom.model.Question;
import dev.seldom.model.Variable;
import dev.seldom.networks.internal.structure.Buffer;
import dev.seldom.networks.internal.structure.CapacityRegion;
import dev.seldom.networks.internal.structure.JobClass;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A limit on the customers in a set of stations, made by {@link Network#region}. Unless told
 * otherwise, those who find it full are lost.
 */
public final class Region {
  private final Network network;
  private final String name;
  private final List<Station> stations;
  private final Map<CustomerClass, Integer> classLimits = new LinkedHashMap<>();
  private final PerClass<Boolean> waits = new PerClass<>();
  private int capacity = Station.UNLIMITED;
  private @Nullable Variable waiting;
  private String place = "";

  Region(Network network, String name, List<Station> stations) {
    this.network = network;
    this.name = name;
    this.stations = List.copyOf(new LinkedHashSet<>(stations));
  }

  /** Names where it was defined, such as {@code model.yaml:12}, for error messages. */
  public Region definedAt(String where) {
    place = where;
    return this;
  }

  /** Admits a customer only while it holds fewer than this many. */
  public Region capacity(int customers) {
    capacity = checked(customers);
    return this;
  }

  /** Admits a customer of a class only while it holds fewer than this many of them. */
  public Region capacity(CustomerClass customerClass, int customers) {
    classLimits.put(network.own(customerClass), checked(customers));
    return this;
  }

  /** Whether those who find it full wait outside, by priority and then in order of arrival. */
  public Region waitOutside(boolean wait) {
    network.requireOpen();
    waits.setForAll(wait);
    return this;
  }

  /** Whether those of a class wait outside. */
  public Region waitOutside(CustomerClass customerClass, boolean wait) {
    network.requireOpen();
    waits.set(network.own(customerClass), wait);
    return this;
  }

  /** The number of customers at its stations. */
  public Expr population() {
    return Expr.sum(stations.stream().map(Station::population).toList());
  }

  /** The number of customers who wait outside. They are at no station. */
  public Variable waiting() {
    if (waiting == null) {
      waiting = network.variable(name + ".waiting", 0, Variable.UNLIMITED, place);
    }
    return waiting;
  }

  /** The number of customers whom it admits per unit of time. */
  public Question.LongRun throughput() {
    return Question.rateOf(compiled().entry());
  }

  /** The number of customers who are lost because it is full, per unit of time. */
  public Question.LongRun lossRate() {
    CapacityRegion region = compiled();
    return new Question.LongRun(
        region.isFull(), region.loss(), /* perTime= */ true, /* integrates= */ false);
  }

  /** The mean time that those whom it admits have waited outside. */
  public Question.LongRun meanWaitingTime() {
    CapacityRegion region = compiled();
    return Question.average(region.outside()).per(region.entry());
  }

  /** The mean time from coming to it until leaving it, of those whom it admits. */
  public Question.LongRun meanResponseTime() {
    CapacityRegion region = compiled();
    return Question.average(population().plus(region.outside())).per(region.entry());
  }

  @Override
  public String toString() {
    return name;
  }

  List<Station> stations() {
    return stations;
  }

  /** The region as the implementations see it, given the buffers of its stations. */
  CapacityRegion compile(List<Integer> centres, List<Buffer> buffers) {
    List<CapacityRegion.Limit> limits = new ArrayList<>();
    limits.add(new CapacityRegion.Limit(null, population(), capacity));
    classLimits.forEach(
        (customers, most) -> {
          JobClass own = network.jobClass(customers);
          List<Variable> counts =
              buffers.stream().filter(b -> b.customers().equals(own)).map(Buffer::count).toList();
          limits.add(new CapacityRegion.Limit(own, Expr.sum(counts), most));
        });
    limits.removeIf(limit -> limit.capacity() == Station.UNLIMITED);
    for (CapacityRegion.Limit limit : limits) {
      if (limit.count().leaves().mapToLong(Region::initial).sum() > limit.capacity()) {
        throw fault(
            "starts with more customers than its capacity of " + limit.capacity(),
            "Start them at a station outside it");
      }
    }
    List<JobClass> patient =
        network.classes().stream()
            .filter(customers -> waits.get(customers).orElse(false))
            .map(network::jobClass)
            .toList();
    return new CapacityRegion(
        name, centres, List.copyOf(limits), patient, patient.isEmpty() ? null : waiting(), place);
  }

  InputException fault(String problem, String remedy) {
    return new InputException("region '" + name + "' " + problem, remedy).at(place);
  }

  private static long initial(Expr count) {
    return count instanceof Variable variable ? variable.initial() : 0;
  }

  private CapacityRegion compiled() {
    return network.structure().regions().stream()
        .filter(region -> region.name().equals(name))
        .findFirst()
        .orElseThrow();
  }

  private int checked(int customers) {
    network.requireOpen();
    if (customers < 0) {
      throw fault("has " + customers + " as its capacity", "Give 0 or more");
    }
    return customers;
  }
}
