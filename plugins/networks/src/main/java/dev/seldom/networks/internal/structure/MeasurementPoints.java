package dev.seldom.networks.internal.structure;

import dev.seldom.model.Expr;
import dev.seldom.model.Question;
import dev.seldom.model.Signal;
import dev.seldom.model.Variable;
import dev.seldom.toolkit.internal.format1.FormerName;
import java.io.Serializable;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The signals that questions have asked for. A network emits no others, bar station arrivals. */
public final class MeasurementPoints implements Serializable {
  /** What a signal marks. */
  @FormerName("dev.seldom.networks.Taps$Kind")
  public enum Moment {
    ARRIVAL,
    LOSS,
    DEPARTURE,
    /** A customer leaves, served or not, and the signal carries its waiting time. */
    WAIT,
    /** A served customer leaves, and the signal carries its response time. */
    RESPONSE,
    /** A customer leaves, served or not. */
    LEAVING,
    /** An arrival's fate is settled, and the signal carries 1 if it gave up. */
    OUTCOME
  }

  /** A kind of moment at a station or, if that is null, in the network; for one class or all. */
  @FormerName("dev.seldom.networks.Taps$Tap")
  public record MeasurementPoint(
      Moment kind, @Nullable String station, @Nullable JobClass customers) implements Serializable {

    public Signal signal() {
      if (kind == Moment.ARRIVAL && station != null && customers == null) {
        return new Signal(station);
      }
      return new Signal(
          kind.name().toLowerCase(Locale.ROOT)
              + (customers == null ? "" : " of " + customers.name())
              + (station == null ? "" : " at " + station));
    }

    public boolean covers(ServiceCentre centre, Buffer buffer) {
      return (station == null || station.equals(centre.name()))
          && (customers == null || customers.equals(buffer.customers()));
    }
  }

  /** A limit that a point's time may exceed. */
  @FormerName("dev.seldom.networks.Taps$Deadline")
  public record Deadline(MeasurementPoint point, double limit) implements Serializable {}

  /**
   * The customers who come to a point by some time.
   *
   * @param stage 0 until that time, then {@link #CLOSED}, and {@link #GONE} once all have left
   */
  public record Cohort(MeasurementPoint point, double horizon, Signal signal, Variable stage)
      implements Serializable {
    public static final int CLOSED = 1;
    public static final int GONE = 2;

    /** It lets three gaps of 0.1 count as within 0.3. */
    public double lastMoment() {
      return horizon * (1 + 1e-12);
    }

    public boolean includes(double arrival) {
      return arrival <= lastMoment();
    }
  }

  private final Set<MeasurementPoint> open = new LinkedHashSet<>();
  private final Set<MeasurementPoint> uncountable = new HashSet<>();
  private final Map<Signal, Cohort> cohorts = new LinkedHashMap<>();
  private final Map<Question, Deadline> deadlines = new LinkedHashMap<>();
  private final Map<Question, MeasurementPoint> quantiles = new LinkedHashMap<>();
  private final Map<Question, Question> formerQuestions = new LinkedHashMap<>();
  private final Map<Question, String> names = new LinkedHashMap<>();
  private boolean measuresTimes;

  public Signal open(MeasurementPoint point) {
    open.add(point);
    if (Set.of(Moment.WAIT, Moment.RESPONSE, Moment.OUTCOME).contains(point.kind())) {
      uncountable.add(point);
    }
    return point.signal();
  }

  /** The cohort of a point, whose variable is made by name on first use. */
  public Cohort open(MeasurementPoint point, double horizon, Function<String, Variable> variable) {
    return cohorts.computeIfAbsent(
        new Signal(point.signal().name() + " by " + Expr.of(horizon)),
        signal -> new Cohort(point, horizon, signal, variable.apply(signal.name())));
  }

  /** Notes a point whose signal only a network that follows its customers can emit. */
  public void needCustomers(MeasurementPoint point) {
    uncountable.add(point);
  }

  /** Notes that a question's event comes nearer as a deadline does. */
  public void guide(Question question, Deadline deadline) {
    deadlines.put(question, deadline);
  }

  public Map<Question, Deadline> deadlines() {
    return new LinkedHashMap<>(deadlines);
  }

  public void openQuantile(Question question, MeasurementPoint point) {
    quantiles.put(question, point);
  }

  public Map<Question, MeasurementPoint> quantiles() {
    return new LinkedHashMap<>(quantiles);
  }

  /** Notes the usual name of a question whose expressions do not show what it measures. */
  public void name(Question question, String name) {
    names.put(question, name);
  }

  public Map<Question, String> names() {
    return new LinkedHashMap<>(names);
  }

  /** Notes what release 0.1.0 asked in place of a question. */
  public void correct(Question former, Question present) {
    formerQuestions.put(present, former);
  }

  public Map<Question, Question> formerQuestions() {
    return new LinkedHashMap<>(formerQuestions);
  }

  /** Notes a question that holds only if customers come and go by the network's own moves. */
  public void measureTimes() {
    measuresTimes = true;
  }

  public boolean measuresTimes() {
    return measuresTimes;
  }

  /** The signals that need single customers, such as those that carry their times. */
  public List<Signal> timedSignals() {
    return Stream.concat(
            open.stream().filter(uncountable::contains).map(MeasurementPoint::signal),
            cohorts.keySet().stream())
        .toList();
  }

  /** The points of a kind that are asked about at a station or, if that is null, in the network. */
  public List<MeasurementPoint> asked(Moment kind, @Nullable String station) {
    return open.stream()
        .filter(point -> point.kind() == kind && Objects.equals(point.station(), station))
        .toList();
  }

  /** All the points that are asked about. */
  public List<MeasurementPoint> asked() {
    return List.copyOf(open);
  }

  public List<Cohort> cohorts() {
    return List.copyOf(cohorts.values());
  }

  /** Those that a customer of this class can be in, at a station or in the network. */
  public List<Cohort> cohorts(@Nullable String station, JobClass customers) {
    return cohorts.values().stream()
        .filter(cohort -> Objects.equals(cohort.point().station(), station))
        .filter(c -> c.point().customers() == null || customers.equals(c.point().customers()))
        .toList();
  }

  /** What to emit for a customer of this class at a station or, if that is null, in the network. */
  public List<Signal> signals(Moment kind, @Nullable String station, JobClass customers) {
    MeasurementPoint all = new MeasurementPoint(kind, station, null);
    MeasurementPoint own = new MeasurementPoint(kind, station, customers);
    boolean always = kind == Moment.ARRIVAL && station != null;
    return Stream.of(all, own)
        .filter(point -> open.contains(point) || (always && point.equals(all)))
        .map(MeasurementPoint::signal)
        .toList();
  }
}
