package dev.seldom.networks;

import dev.seldom.model.Question;
import dev.seldom.model.Signal;
import java.io.Serializable;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The signals that questions have asked for. A network emits no others, bar station arrivals. */
final class Taps {
  /** What a signal marks. The last two mark a departure and carry the customer's time. */
  enum Kind {
    ARRIVAL,
    LOSS,
    DEPARTURE,
    WAIT,
    RESPONSE
  }

  /** A kind of moment at a station or, if that is null, in the network; for one class or all. */
  record Tap(Kind kind, @Nullable String station, @Nullable CustomerClass customers)
      implements Serializable {

    Signal signal() {
      if (kind == Kind.ARRIVAL && station != null && customers == null) {
        return new Signal(station);
      }
      return new Signal(
          kind.name().toLowerCase(Locale.ROOT)
              + (customers == null ? "" : " of " + customers.name())
              + (station == null ? "" : " at " + station));
    }

    boolean covers(Site site, Lane lane) {
      return (station == null || station.equals(site.name()))
          && (customers == null || customers.equals(lane.customers()));
    }
  }

  /** A question about the chance that a tap's time exceeds a limit. */
  record Deadline(Tap tap, double limit) implements Serializable {
    Question question() {
      return Question.average(tap.signal().value().greaterThan(limit)).seenBy(tap.signal());
    }
  }

  private final Set<Tap> open = new LinkedHashSet<>();
  private final Set<Deadline> deadlines = new LinkedHashSet<>();
  private boolean measuresTimes;

  Signal open(Tap tap) {
    open.add(tap);
    return tap.signal();
  }

  void open(Deadline deadline) {
    open(deadline.tap());
    deadlines.add(deadline);
  }

  List<Deadline> deadlines() {
    return List.copyOf(deadlines);
  }

  /** Notes a question that holds only if customers come and go by the network's own moves. */
  void measureTimes() {
    measuresTimes = true;
  }

  boolean measuresTimes() {
    return measuresTimes;
  }

  /** The signals that carry single customers' times. */
  List<Signal> timedSignals() {
    return open.stream()
        .filter(tap -> tap.kind() == Kind.WAIT || tap.kind() == Kind.RESPONSE)
        .map(Tap::signal)
        .toList();
  }

  /** What to emit for a customer of this class at a station or, if that is null, in the network. */
  List<Signal> signals(Kind kind, @Nullable String station, CustomerClass customers) {
    Tap all = new Tap(kind, station, null);
    Tap own = new Tap(kind, station, customers);
    boolean always = kind == Kind.ARRIVAL && station != null;
    return Stream.of(all, own)
        .filter(tap -> open.contains(tap) || (always && tap.equals(all)))
        .map(Tap::signal)
        .toList();
  }
}
