package dev.seldom.examples;

import dev.seldom.Seldom;
import dev.seldom.distributions.Exponential;
import dev.seldom.model.Behavior;
import dev.seldom.model.Clock;
import dev.seldom.model.Distribution;
import dev.seldom.model.Expr;
import dev.seldom.model.Model;
import dev.seldom.model.Question;
import dev.seldom.model.Scheduler;
import dev.seldom.model.Signal;
import dev.seldom.model.State;
import dev.seldom.model.Variable;
import dev.seldom.run.Query;
import dev.seldom.run.Result;
import dev.seldom.run.Settings;
import java.util.ArrayList;
import java.util.List;

/**
 * On/off sources send packets over a link. A packet that is corrupted on the way is never
 * acknowledged, and is sent again when its timeout expires. Times are in milliseconds.
 */
public final class PacketLink implements Behavior<PacketLink.Link, PacketLink.Event> {
  static final Signal DELIVERY = new Signal("delivery");

  private static final int SOURCES = 10;
  private static final double PACKETS_WHILE_ON = 0.4;
  private static final double TRANSMISSION = 1;
  private static final double PROPAGATION = 5;
  private static final double TIMEOUT = 12;
  private static final double CORRUPTION = 0.02;
  private static final Distribution UNIT_GAP = Exponential.withRate(1);

  /** About how much backlog a source that is on will add to a burst. */
  private static final double BACKLOG_PER_SOURCE = 5;

  /** A packet on its way, and the delay that it will have if this attempt succeeds. */
  record Packet(double born, double delay) {}

  /** What can be scheduled. */
  sealed interface Event {}

  record Born() implements Event {}

  record Sent(Packet packet) implements Event {}

  record Received(Packet packet, long timeout) implements Event {}

  record Acknowledged(long timeout) implements Event {}

  record TimedOut(Packet packet) implements Event {}

  /** All that changes during a run. */
  static final class Link {
    final List<Packet> undelivered = new ArrayList<>();
    double freeAt;
    long nextBirth;
  }

  private final Variable on;

  private PacketLink(Variable on) {
    this.on = on;
  }

  public static void main(String[] args) {
    Settings settings = Settings.defaults().withMethod("restart").withPrecision(0.15);
    Results.print(late(Seldom.create(), 100, settings));
  }

  /** The fraction of packets whose delay exceeds the deadline. */
  static Result late(Seldom seldom, double deadline, Settings settings) {
    Model.Builder model = Model.builder("Packet link");
    PacketLink link = addTo(model);
    Expr outlook = model.gauge("outlook", link::outlook);
    Question late = Question.average(DELIVERY.value().greaterThan(deadline)).seenBy(DELIVERY);
    return seldom.answer(model.build(), Query.of("late", late).withImportance(outlook), settings);
  }

  /** Adds the sources as clocks, and the link as a behavior. */
  static PacketLink addTo(Model.Builder model) {
    Variable on = model.variable("on", 0, 0, SOURCES);
    Expr off = Expr.of(SOURCES).minus(on);
    model.clock(Clock.withRate("turn on", 1.0 / 45).withCopies(off).then(on.add(1)));
    model.clock(Clock.withRate("turn off", 1.0 / 5).withCopies(on).then(on.add(-1)));
    PacketLink link = new PacketLink(on);
    model.behavior(link);
    return link;
  }

  @Override
  public Link newState() {
    return new Link();
  }

  @Override
  public void start(Link link, Scheduler<Event> scheduler) {
    link.nextBirth = scheduler.after(UNIT_GAP, new Born());
    afterClock(link, scheduler);
  }

  /** Packets come faster with each source that is on. */
  @Override
  public void afterClock(Link link, Scheduler<Event> scheduler) {
    scheduler.setSpeed(link.nextBirth, PACKETS_WHILE_ON * scheduler.get(on));
  }

  @Override
  public void handle(Link link, Event event, Scheduler<Event> scheduler) {
    if (event instanceof Born) {
      enqueue(link, scheduler.time(), scheduler);
      start(link, scheduler);
    } else if (event instanceof Sent sent) {
      long timeout = scheduler.after(TIMEOUT, new TimedOut(sent.packet()));
      if (scheduler.choose(new double[] {1 - CORRUPTION, CORRUPTION}) == 0) {
        scheduler.after(PROPAGATION, new Received(sent.packet(), timeout));
      }
    } else if (event instanceof Received received) {
      scheduler.emit(DELIVERY, scheduler.time() - received.packet().born());
      link.undelivered.remove(received.packet());
      scheduler.after(PROPAGATION, new Acknowledged(received.timeout()));
    } else if (event instanceof Acknowledged acknowledged) {
      scheduler.cancel(acknowledged.timeout());
    } else if (event instanceof TimedOut timedOut) {
      link.undelivered.remove(timedOut.packet());
      enqueue(link, timedOut.packet().born(), scheduler);
    }
  }

  private static void enqueue(Link link, double born, Scheduler<Event> scheduler) {
    link.freeAt = Math.max(link.freeAt, scheduler.time()) + TRANSMISSION;
    Packet packet = new Packet(born, link.freeAt + PROPAGATION - born);
    link.undelivered.add(packet);
    scheduler.after(link.freeAt - scheduler.time(), new Sent(packet));
  }

  /** The worst delay in sight, and the queue that the packet would meet if it were sent again. */
  private double outlook(State state) {
    Link link = state.of(this);
    double backlog = Math.max(0, link.freeAt - state.time());
    double worst = backlog;
    for (Packet packet : link.undelivered) {
      worst = Math.max(worst, packet.delay());
    }
    return worst + backlog + BACKLOG_PER_SOURCE * state.get(on);
  }
}
