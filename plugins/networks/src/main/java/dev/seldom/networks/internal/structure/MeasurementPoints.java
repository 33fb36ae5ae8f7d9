package dev.seldom.networks.internal.structure;

import dev.seldom.model.Question;
import dev.seldom.model.Signal;
import dev.seldom.toolkit.internal.format1.FormerName;
import java.io.Serializable;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The signals that questions have asked for. A network emits no others, bar station arrivals. */
public final class MeasurementPoints implements Serializable {
  /** What a signal marks. The last two mark a departure and carry the customer's time. */
  @FormerName("dev.seldom.networks.Taps$Kind")
  public enum Moment {
    ARRIVAL,
    LOSS,
    DEPARTURE,
    WAIT,
    RESPONSE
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

  /** A question about the chance that a point's time exceeds a limit. */
  @FormerName("dev.seldom.networks.Taps$Deadline")
  public record Deadline(MeasurementPoint point, double limit) implements Serializable {
    public Question question() {
      return Question.average(point.signal().value().greaterThan(limit)).seenBy(point.signal());
    }
  }

  private final Set<MeasurementPoint> open = new LinkedHashSet<>();
  private final Set<Deadline> deadlines = new LinkedHashSet<>();
  private boolean measuresTimes;

  public Signal open(MeasurementPoint point) {
    open.add(point);
    return point.signal();
  }

  public void open(Deadline deadline) {
    open(deadline.point());
    deadlines.add(deadline);
  }

  public List<Deadline> deadlines() {
    return List.copyOf(deadlines);
  }

  /** Notes a question that holds only if customers come and go by the network's own moves. */
  public void measureTimes() {
    measuresTimes = true;
  }

  public boolean measuresTimes() {
    return measuresTimes;
  }

  /** The signals that carry single customers' times. */
  public List<Signal> timedSignals() {
    return open.stream()
        .filter(point -> point.kind() == Moment.WAIT || point.kind() == Moment.RESPONSE)
        .map(MeasurementPoint::signal)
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
