package dev.seldom.networks;

import dev.seldom.model.Expr;
import dev.seldom.model.InputException;
import dev.seldom.model.Question;
import dev.seldom.model.Signal;
import dev.seldom.networks.internal.structure.Buffer;
import dev.seldom.networks.internal.structure.FullRule;
import dev.seldom.networks.internal.structure.Hop;
import dev.seldom.networks.internal.structure.MeasurementPoints;
import dev.seldom.networks.internal.structure.MeasurementPoints.MeasurementPoint;
import dev.seldom.networks.internal.structure.MeasurementPoints.Moment;
import dev.seldom.networks.internal.structure.NetworkStructure;
import dev.seldom.networks.internal.structure.ServiceCentre;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Long-run questions about a station or a whole network, for all customers or one class. Take them
 * before {@link Network#build}, since the model records only what is asked.
 *
 * <p>At a station, times are per visit. In the network they run from entry to exit, over the
 * customers who are not lost, and a customer counts under the class in which it leaves.
 */
public final class Measures {
  private final Network network;
  private final @Nullable Station station;
  private final @Nullable CustomerClass customers;

  Measures(Network network, @Nullable Station station, @Nullable CustomerClass customers) {
    this.network = network;
    this.station = station;
    this.customers = customers;
  }

  /** The same questions about one class only. */
  public Measures of(CustomerClass customerClass) {
    return new Measures(network, station, network.own(customerClass));
  }

  /** The arrivals, admitted or not; at the network, those from outside. */
  public Signal arrivals() {
    return open(Moment.ARRIVAL);
  }

  /** The departures of served customers. */
  public Signal departures() {
    requireExit();
    return open(Moment.DEPARTURE);
  }

  /** The number of served customers who leave per unit of time. */
  public Question throughput() {
    return Question.rateOf(departures());
  }

  /**
   * The mean fraction of a station's servers that are serving; blocked and broken ones are not.
   * With unlimited servers, their mean number.
   */
  public Question utilisation() {
    if (station == null) {
      throw new InputException("a whole network has no utilisation", "Name a station");
    }
    ServiceCentre centre = station.centre();
    Expr busy = sum(network.structure()::busyServers);
    return Question.average(
        centre.hasUnlimitedServers() || centre.servers() == 1
            ? busy
            : busy.times(1.0 / centre.servers()));
  }

  /** The number of customers lost at a full station per unit of time. */
  public Question lossRate() {
    // The condition holds at every loss. It is there to show the methods what leads to one.
    List<Expr> full =
        buffers().stream()
            .map(network.structure()::centreOf)
            .distinct()
            .filter(ServiceCentre::isFinite)
            .map(centre -> centre.population().atLeast(centre.capacity()))
            .toList();
    Expr anyFull = full.size() == 1 ? full.get(0) : Expr.sum(full).greaterThan(0);
    return new Question.LongRun(
        anyFull, open(Moment.LOSS), /* perTime= */ true, /* integrates= */ false);
  }

  /** The mean time spent waiting for a server, before service or after an interruption. */
  public Question meanWaitingTime() {
    return meanTime(
        Moment.WAIT, buffer -> buffer.unserved().minus(network.structure().inService(buffer)));
  }

  /** The mean time from arrival to departure. */
  public Question meanResponseTime() {
    return meanTime(Moment.RESPONSE, Buffer::count);
  }

  /** The fraction of customers whose waiting time is greater than the limit. */
  public Question waitExceeds(double limit) {
    return exceeds(Moment.WAIT, limit);
  }

  /** The fraction of customers whose response time is greater than the limit. */
  public Question responseExceeds(double limit) {
    return exceeds(Moment.RESPONSE, limit);
  }

  private Question meanTime(Moment kind, Function<Buffer, Expr> present) {
    requireVisitors();
    List<Buffer> passed = station == null ? buffersOnTheWayOut() : buffers();
    if (station == null && !allLeaveAsTheyCame()) {
      Signal times = open(kind);
      return Question.average(times.value()).seenBy(times);
    }
    // Little's law needs no customer's own time, so the model can stay one of counts.
    return Question.average(Expr.sum(passed.stream().map(present).toList())).per(departures());
  }

  /** The buffers in question, less those of closed classes. */
  private List<Buffer> buffersOnTheWayOut() {
    NetworkStructure structure = network.structure();
    BitSet open = structure.upstreamOf(Buffer::canExit, buffer -> true);
    return buffers().stream().filter(buffer -> open.get(buffer.index())).toList();
  }

  /** Whether all the time that these customers spend in the network ends in their departure. */
  private boolean allLeaveAsTheyCame() {
    NetworkStructure structure = network.structure();
    for (Buffer from : structure.buffers()) {
      for (Hop hop : from.hops()) {
        if (!hop.exits()
            && (isCounted(from) != isCounted(structure.target(hop))
                || (isCounted(from) && structure.risks(from, hop, FullRule.DROP)))) {
          return false;
        }
      }
    }
    return true;
  }

  private boolean isCounted(Buffer buffer) {
    return point(Moment.ARRIVAL).covers(network.structure().centreOf(buffer), buffer);
  }

  private Question exceeds(Moment kind, double limit) {
    if (!(limit >= 0 && Double.isFinite(limit))) {
      throw new InputException("the limit is " + limit, "Give a finite time of 0 or more");
    }
    requireVisitors();
    MeasurementPoints.Deadline deadline = new MeasurementPoints.Deadline(point(kind), limit);
    network.points().open(deadline);
    return deadline.question();
  }

  private void requireVisitors() {
    if (buffers().isEmpty()) {
      throw new InputException(
          "no "
              + who()
              + " ever comes to "
              + (station == null ? "the network" : "'" + station + "'"),
          "Ask for the times of customers who do");
    }
    requireExit();
    network.points().measureTimes();
  }

  private void requireExit() {
    if (station == null && buffers().stream().noneMatch(Buffer::canExit)) {
      throw new InputException(
          "no " + who() + " ever leaves the network", "Ask about one of its stations instead");
    }
  }

  private String who() {
    return customers == null ? "customer" : "customer of class '" + customers.name() + "'";
  }

  private Signal open(Moment kind) {
    network.structure();
    return network.points().open(point(kind));
  }

  private MeasurementPoint point(Moment kind) {
    return new MeasurementPoint(
        kind,
        station == null ? null : station.name(),
        customers == null ? null : network.jobClass(customers));
  }

  private List<Buffer> buffers() {
    return network.structure().buffers().stream().filter(this::isCounted).toList();
  }

  private Expr sum(Function<Buffer, Expr> term) {
    return Expr.sum(buffers().stream().map(term).toList());
  }
}
