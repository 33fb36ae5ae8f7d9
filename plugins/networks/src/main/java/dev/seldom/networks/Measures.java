package dev.seldom.networks;

import dev.seldom.model.Expr;
import dev.seldom.model.InputException;
import dev.seldom.model.Question;
import dev.seldom.model.Signal;
import dev.seldom.networks.Taps.Kind;
import dev.seldom.networks.Taps.Tap;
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
    return open(Kind.ARRIVAL);
  }

  /** The departures of served customers. */
  public Signal departures() {
    requireExit();
    return open(Kind.DEPARTURE);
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
    Site site = station.site();
    Expr busy = sum(network.layout()::busyServers);
    return Question.average(
        site.hasUnlimitedServers() || site.servers() == 1
            ? busy
            : busy.times(1.0 / site.servers()));
  }

  /** The number of customers lost at a full station per unit of time. */
  public Question lossRate() {
    // The condition holds at every loss. It is there to show the methods what leads to one.
    List<Expr> full =
        lanes().stream()
            .map(network.layout()::siteOf)
            .distinct()
            .filter(Site::isFinite)
            .map(site -> site.population().atLeast(site.capacity()))
            .toList();
    Expr anyFull = full.size() == 1 ? full.get(0) : Expr.sum(full).greaterThan(0);
    return new Question.LongRun(
        anyFull, open(Kind.LOSS), /* perTime= */ true, /* integrates= */ false);
  }

  /** The mean time spent waiting for a server, before service or after an interruption. */
  public Question meanWaitingTime() {
    return meanTime(Kind.WAIT, lane -> lane.unserved().minus(network.layout().inService(lane)));
  }

  /** The mean time from arrival to departure. */
  public Question meanResponseTime() {
    return meanTime(Kind.RESPONSE, Lane::count);
  }

  /** The fraction of customers whose waiting time is greater than the limit. */
  public Question waitExceeds(double limit) {
    return exceeds(Kind.WAIT, limit);
  }

  /** The fraction of customers whose response time is greater than the limit. */
  public Question responseExceeds(double limit) {
    return exceeds(Kind.RESPONSE, limit);
  }

  private Question meanTime(Kind kind, Function<Lane, Expr> present) {
    requireVisitors();
    List<Lane> passed = station == null ? lanesOnTheWayOut() : lanes();
    if (station == null && !allLeaveAsTheyCame()) {
      Signal times = open(kind);
      return Question.average(times.value()).seenBy(times);
    }
    // Little's law needs no customer's own time, so the model can stay one of counts.
    return Question.average(Expr.sum(passed.stream().map(present).toList())).per(departures());
  }

  /** The lanes in question, less those of closed classes. */
  private List<Lane> lanesOnTheWayOut() {
    Layout layout = network.layout();
    BitSet open = layout.upstreamOf(Lane::canExit, lane -> true);
    return lanes().stream().filter(lane -> open.get(lane.index())).toList();
  }

  /** Whether all the time that these customers spend in the network ends in their departure. */
  private boolean allLeaveAsTheyCame() {
    Layout layout = network.layout();
    for (Lane from : layout.lanes()) {
      for (Hop hop : from.hops()) {
        if (!hop.exits()
            && (isCounted(from) != isCounted(layout.target(hop))
                || (isCounted(from) && layout.risks(from, hop, WhenFull.DROP)))) {
          return false;
        }
      }
    }
    return true;
  }

  private boolean isCounted(Lane lane) {
    return tap(Kind.ARRIVAL).covers(network.layout().siteOf(lane), lane);
  }

  private Question exceeds(Kind kind, double limit) {
    if (!(limit >= 0 && Double.isFinite(limit))) {
      throw new InputException("the limit is " + limit, "Give a finite time of 0 or more");
    }
    requireVisitors();
    Taps.Deadline deadline = new Taps.Deadline(tap(kind), limit);
    network.taps().open(deadline);
    return deadline.question();
  }

  private void requireVisitors() {
    if (lanes().isEmpty()) {
      throw new InputException(
          "no "
              + who()
              + " ever comes to "
              + (station == null ? "the network" : "'" + station + "'"),
          "Ask for the times of customers who do");
    }
    requireExit();
    network.taps().measureTimes();
  }

  private void requireExit() {
    if (station == null && lanes().stream().noneMatch(Lane::canExit)) {
      throw new InputException(
          "no " + who() + " ever leaves the network", "Ask about one of its stations instead");
    }
  }

  private String who() {
    return customers == null ? "customer" : "customer of class '" + customers.name() + "'";
  }

  private Signal open(Kind kind) {
    network.layout();
    return network.taps().open(tap(kind));
  }

  private Tap tap(Kind kind) {
    return new Tap(kind, station == null ? null : station.name(), customers);
  }

  private List<Lane> lanes() {
    return network.layout().lanes().stream().filter(this::isCounted).toList();
  }

  private Expr sum(Function<Lane, Expr> term) {
    return Expr.sum(lanes().stream().map(term).toList());
  }
}
