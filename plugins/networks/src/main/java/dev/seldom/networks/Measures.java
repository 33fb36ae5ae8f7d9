package dev.seldom.networks;

import dev.seldom.model.Expr;
import dev.seldom.model.InputException;
import dev.seldom.model.Question;
import dev.seldom.model.Signal;
import dev.seldom.networks.internal.counting.Countability;
import dev.seldom.networks.internal.delay.LikeliestPatience;
import dev.seldom.networks.internal.structure.Buffer;
import dev.seldom.networks.internal.structure.Hop;
import dev.seldom.networks.internal.structure.MeasurementPoints.Cohort;
import dev.seldom.networks.internal.structure.MeasurementPoints.Deadline;
import dev.seldom.networks.internal.structure.MeasurementPoints.MeasurementPoint;
import dev.seldom.networks.internal.structure.MeasurementPoints.Moment;
import dev.seldom.networks.internal.structure.NetworkStructure;
import dev.seldom.networks.internal.structure.ServiceCentre;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Questions about a station or a whole network, for all customers or one class, in the long run or
 * {@link #within} a time. Take them before {@link Network#build}, since the model records only what
 * is asked.
 *
 * <p>At a station, times are per visit. In the network they run from entry to exit, over the
 * customers who are not lost, and a customer counts under the class in which it leaves. Those who
 * give up have a waiting time, but no response time.
 */
public final class Measures {
  private final Network network;
  private final @Nullable Station station;
  private final @Nullable CustomerClass customers;
  private final double horizon;

  Measures(Network network, @Nullable Station station) {
    this(network, station, null, Double.POSITIVE_INFINITY);
  }

  private Measures(
      Network network,
      @Nullable Station station,
      @Nullable CustomerClass customers,
      double horizon) {
    this.network = network;
    this.station = station;
    this.customers = customers;
    this.horizon = horizon;
  }

  /** The same questions about one class only. */
  public Measures of(CustomerClass customerClass) {
    return new Measures(network, station, network.own(customerClass), horizon);
  }

  /**
   * The same questions about a run from time 0. Rates and utilisation are taken up to this time.
   * Times and abandonment are of those who arrive by then, however late they leave.
   */
  public Measures within(double time) {
    if (!(time > 0)) {
      throw new InputException("the time is " + Expr.of(time), "Give a time above 0");
    }
    return new Measures(network, station, customers, time);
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
    return overTime(Question.rateOf(departures()));
  }

  /**
   * The mean fraction of a station's servers that are serving; blocked and broken ones are not.
   * With unlimited servers, their mean number. Where their number varies, the time spent serving
   * over the time on duty.
   */
  public Question utilisation() {
    if (station == null) {
      throw new InputException("a whole network has no utilisation", "Name a station");
    }
    ServiceCentre centre = station.centre();
    Expr busy = Expr.sum(buffers().stream().map(network.structure()::busyServers).toList());
    if (centre.onDuty() != null) {
      return named(
          "utilisation",
          new Question.Ratio(
              overTime(Question.average(busy)), overTime(Question.average(centre.working()))));
    }
    return named(
        "utilisation",
        overTime(
            Question.average(
                centre.hasUnlimitedServers() || centre.servers() == 1
                    ? busy
                    : busy.times(1.0 / centre.servers()))));
  }

  /**
   * The number of customers lost at a full station per unit of time. For the network it includes
   * those whom a region or a source's route turns away.
   */
  public Question lossRate() {
    // The condition holds at every loss. It is there to show the methods what leads to one.
    NetworkStructure structure = network.structure();
    List<Expr> full =
        buffers().stream()
            .map(structure::centreOf)
            .distinct()
            .filter(ServiceCentre::isFinite)
            .map(ServiceCentre::isFull)
            .collect(Collectors.toCollection(ArrayList::new));
    if (station == null) {
      structure.regions().forEach(region -> full.add(region.isFull()));
    }
    Expr anyFull = full.size() == 1 ? full.get(0) : Expr.sum(full).greaterThan(0);
    Signal loss = open(Moment.LOSS);
    Question.LongRun atFull =
        new Question.LongRun(anyFull, loss, /* perTime= */ true, /* integrates= */ false);
    if (station != null || !(structure.turnsAway() || structure.hasJunctions())) {
      return overTime(atFull);
    }
    network.points().correct(atFull, Question.rateOf(loss));
    return overTime(Question.rateOf(loss));
  }

  /** The fraction of arrivals who give up. */
  public Question abandonment() {
    requireVisitors();
    NetworkStructure structure = network.structure();
    List<Buffer> impatient = buffers().stream().filter(b -> b.patience() != null).toList();
    if (impatient.isEmpty()) {
      throw new InputException(
          "no " + who() + " has a limited patience at " + where(), "Give one a 'patience'");
    } else if (station == null && structure.hasJunctions()) {
      throw new InputException(
          "the abandonment of a whole network with forks is not supported",
          "Ask at a station, or for the network's loss rate");
    }
    if (isLongRun() && Countability.holds(structure) && (station != null || customers == null)) {
      List<Expr> rates = impatient.stream().map(structure::abandonmentRate).toList();
      return named("fraction who give up", Question.average(Expr.sum(rates)).per(arrivals()));
    }
    Question question = perCustomer(Moment.OUTCOME, value -> value.greaterThan(0));
    double wait = LikeliestPatience.at(structure, impatient.get(0));
    network.points().guide(question, new Deadline(point(Moment.WAIT), wait));
    return named("fraction who give up", question);
  }

  /** The mean time spent waiting for a server, before service or after an interruption. */
  public Question meanWaitingTime() {
    return named("mean waiting time", meanTime(Moment.WAIT, network.structure()::waiting));
  }

  /** The mean time from arrival to departure. */
  public Question meanResponseTime() {
    return named("mean response time", meanTime(Moment.RESPONSE, Buffer::count));
  }

  /** The fraction of customers whose waiting time is greater than the limit. */
  public Question waitExceeds(double limit) {
    return exceeds(Moment.WAIT, limit);
  }

  /** The fraction of customers whose response time is greater than the limit. */
  public Question responseExceeds(double limit) {
    return exceeds(Moment.RESPONSE, limit);
  }

  /** The waiting time that this fraction of customers stay within. */
  public Question waitQuantile(double fraction) {
    return quantile(Moment.WAIT, fraction);
  }

  /** The response time that this fraction of customers stay within. */
  public Question responseQuantile(double fraction) {
    return quantile(Moment.RESPONSE, fraction);
  }

  private Question meanTime(Moment kind, Function<Buffer, Expr> present) {
    requireVisitors();
    boolean impatient = buffers().stream().anyMatch(buffer -> buffer.patience() != null);
    boolean allCount =
        station == null ? !impatient && allLeaveAsTheyCame() : !impatient || kind == Moment.WAIT;
    if (!isLongRun() || !allCount) {
      return perCustomer(kind, value -> value);
    }
    // Little's law needs no customer's own time, so the model can stay one of counts.
    List<Buffer> passed = station == null ? buffersOnTheWayOut() : buffers();
    return Question.average(Expr.sum(passed.stream().map(present).toList()))
        .per(impatient ? open(Moment.LEAVING) : departures());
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
    if (structure.hasJunctions()
        || structure.regions().stream().anyMatch(r -> r.waiting() != null)) {
      return false;
    }
    for (Buffer from : structure.buffers()) {
      for (Hop hop : from.hops()) {
        if (!hop.exits()
            && (isCounted(from) != isCounted(structure.target(hop))
                || (isCounted(from) && structure.risksLoss(from, hop)))) {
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
    Question question = perCustomer(kind, value -> value.greaterThan(limit));
    network.points().guide(question, new Deadline(point(kind), limit));
    return question;
  }

  private Question quantile(Moment kind, double fraction) {
    requireVisitors();
    Question question = new Question.Quantile(perCustomer(kind, value -> value), fraction);
    network.points().openQuantile(question, point(kind));
    return question;
  }

  /** The mean over customers of a function of what each one's signal carries. */
  private Question perCustomer(Moment kind, UnaryOperator<Expr> score) {
    if (isLongRun()) {
      Signal signal = open(kind);
      return Question.average(score.apply(signal.value())).seenBy(signal);
    }
    Cohort cohort =
        network
            .points()
            .open(point(kind), horizon, name -> network.variable(name, 0, Cohort.GONE, ""));
    return new Question.FiniteRun(
        Question.average(score.apply(cohort.signal().value())).seenBy(cohort.signal()),
        cohort.stage().isEqualTo(Cohort.GONE),
        Double.POSITIVE_INFINITY);
  }

  private Question named(String measure, Question question) {
    String place = station == null ? " in the network" : " at " + station.name();
    String whose = customers == null ? "" : ", for class " + customers.name();
    network.points().name(question, measure + place + whose);
    return question;
  }

  private Question overTime(Question.LongRun measure) {
    return isLongRun() ? measure : measure.within(horizon);
  }

  private boolean isLongRun() {
    return Double.isInfinite(horizon);
  }

  private void requireVisitors() {
    if (buffers().isEmpty() && !leavesFromAJunction()) {
      throw new InputException(
          "no " + who() + " ever comes to " + where(), "Ask for the times of customers who do");
    }
    requireExit();
    network.points().measureTimes();
  }

  private void requireExit() {
    if (station == null
        && buffers().stream().noneMatch(Buffer::canExit)
        && !leavesFromAJunction()) {
      throw new InputException(
          "no " + who() + " ever leaves the network", "Ask about one of its stations instead");
    }
  }

  /** A class may be at no station, if its tasks are of others. */
  private boolean leavesFromAJunction() {
    NetworkStructure structure = network.structure();
    return station == null
        && customers != null
        && structure.hasJunctions()
        && structure.buffers().stream().anyMatch(Buffer::canExit);
  }

  private String who() {
    return customers == null ? "customer" : "customer of class '" + customers.name() + "'";
  }

  private String where() {
    return station == null ? "the network" : "'" + station + "'";
  }

  /** Counts cannot tell when a customer whose tasks are spread out leaves or is lost. */
  private Signal open(Moment kind) {
    boolean forks = network.structure().hasJunctions();
    if (station == null && kind != Moment.ARRIVAL && forks) {
      network.points().needCustomers(point(kind));
    }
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
}
