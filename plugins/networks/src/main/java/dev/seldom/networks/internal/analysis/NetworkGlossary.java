package dev.seldom.networks.internal.analysis;

import dev.seldom.model.Expr;
import dev.seldom.model.Signal;
import dev.seldom.networks.internal.structure.Buffer;
import dev.seldom.networks.internal.structure.CapacityRegion;
import dev.seldom.networks.internal.structure.Inflow;
import dev.seldom.networks.internal.structure.MeasurementPoints;
import dev.seldom.networks.internal.structure.MeasurementPoints.Cohort;
import dev.seldom.networks.internal.structure.MeasurementPoints.MeasurementPoint;
import dev.seldom.networks.internal.structure.MeasurementPoints.Moment;
import dev.seldom.networks.internal.structure.NetworkStructure;
import dev.seldom.networks.internal.structure.ServiceCentre;
import dev.seldom.networks.internal.structure.ServiceOrder;
import dev.seldom.networks.internal.structure.TimeLaw;
import dev.seldom.toolkit.internal.text.Decimals;
import dev.seldom.toolkit.internal.text.Glossary;
import dev.seldom.toolkit.internal.text.Glossary.Moments;
import dev.seldom.toolkit.internal.text.Wording;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** A network's times and signals in the words of a report. */
public final class NetworkGlossary {
  private NetworkGlossary() {}

  public static Glossary of(
      NetworkStructure network, MeasurementPoints points, Set<String> clocks) {
    Map<Signal, Moments> signals = new HashMap<>();
    Map<Expr, String> conditions = new HashMap<>();
    Stream<MeasurementPoint> arrivals =
        network.centres().stream().map(at -> new MeasurementPoint(Moment.ARRIVAL, at.name(), null));
    Stream.concat(arrivals, points.asked().stream())
        .forEach(point -> signals.put(point.signal(), moments(point, "")));
    for (Cohort cohort : points.cohorts()) {
      String limit = " who arrive by time " + Wording.number(cohort.horizon());
      signals.put(cohort.signal(), moments(cohort.point(), limit));
      conditions.put(cohort.stage().isEqualTo(Cohort.GONE), "all of them have left");
    }
    for (CapacityRegion region : network.regions()) {
      signals.put(region.entry(), new Moments("entries to " + region.name(), "value"));
      signals.put(region.loss(), new Moments("losses at " + region.name(), "value"));
    }
    return new Glossary(times(network), clocks, signals, conditions, points.names());
  }

  private static List<Glossary.Time> times(NetworkStructure network) {
    List<Glossary.Time> times = new ArrayList<>();
    for (Inflow inflow : network.inflows()) {
      times.add(time(inflow.name(), "between arrivals", inflow.gap(), remarks(inflow)));
    }
    for (Buffer buffer : network.buffers()) {
      times.add(
          time(buffer.name(), "service", buffer.service(), remarks(network.centreOf(buffer))));
      if (buffer.patience() != null) {
        times.add(time(buffer.name(), "patience", buffer.patience(), List.of()));
      }
    }
    for (ServiceCentre centre : network.centres()) {
      if (centre.breakdowns() != null) {
        times.add(time(centre.name(), "to a breakdown", centre.breakdowns().uptime(), List.of()));
        times.add(time(centre.name(), "repair", centre.breakdowns().repair(), List.of()));
      }
    }
    return times;
  }

  private static Glossary.Time time(String owner, String kind, TimeLaw time, List<String> remarks) {
    return new Glossary.Time(owner, kind, time.rate(), time.law(), List.copyOf(remarks));
  }

  private static List<String> remarks(Inflow inflow) {
    double size = Inflow.meanSize(inflow.batches());
    return size == 1 ? List.of() : List.of("batches of mean size " + Decimals.plain(size, 4));
  }

  private static List<String> remarks(ServiceCentre centre) {
    List<String> remarks = new ArrayList<>();
    if (centre.onDuty() != null) {
      remarks.add("a varying number of servers");
    } else if (centre.servers() != 1) {
      remarks.add((centre.hasUnlimitedServers() ? "unlimited" : centre.servers()) + " servers");
    }
    if (centre.discipline() != ServiceOrder.FIRST_COME) {
      remarks.add(words(centre.discipline()));
    }
    if (centre.isFinite()) {
      remarks.add(
          centre.limit() instanceof Expr.Constant
              ? "capacity " + centre.limit()
              : "a varying capacity");
      remarks.add(words(centre.whenFull()) + " when full");
    }
    return remarks;
  }

  private static Moments moments(MeasurementPoint point, String limit) {
    String who = point.customers() == null ? "" : " of class " + point.customers().name();
    boolean whole = point.station() == null;
    String place = (whole ? "the network" : point.station()) + limit;
    String within = who + (whole ? " in " : " at ") + place;
    return switch (point.kind()) {
      case ARRIVAL -> new Moments("arrivals" + who + " at " + place, "value");
      case LOSS -> new Moments("losses" + within, "value");
      case DEPARTURE -> new Moments("departures" + who + " from " + place, "value");
      case LEAVING ->
          new Moments("departures" + who + " from " + place + " (served or not)", "value");
      case WAIT -> new Moments("customers" + within, "waiting time");
      case RESPONSE -> new Moments("served customers" + within, "response time");
      case OUTCOME -> new Moments("customers" + within, "abandonments");
    };
  }

  private static String words(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }
}
