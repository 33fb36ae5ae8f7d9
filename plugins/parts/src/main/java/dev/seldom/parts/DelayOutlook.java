package dev.seldom.parts;

import dev.seldom.model.Gauge;
import dev.seldom.model.State;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * About the longest delay that an item under way will have, or one that comes now. It rises as a
 * backlog builds up, and stays high until the item that met the backlog has been counted. No sum of
 * queue lengths and ages does both. It looks along each part's first output.
 *
 * @param probe the index of the probe that counts the items
 */
record DelayOutlook(int probe) implements Gauge {
  @Override
  public double read(State state) {
    Wiring.States states = Wiring.statesIn(state);
    double longest = Objects.requireNonNull(states.underWay[probe]).longest(state.time());
    for (int place : states.wiring.queuesBefore[probe]) {
      longest = Math.max(longest, longestIn(place, states, state.time()));
    }
    return longest;
  }

  /** The queues that a probe's items can pass on their way to it. */
  static int[] queuesBefore(Probe probe, Wiring.Place[] places) {
    return IntStream.range(0, places.length)
        .filter(place -> places[place].kind instanceof DropTailQueue)
        .filter(
            place -> leads(probe.origin(), place, places) && leads(place, probe.place(), places))
        .toArray();
  }

  private static boolean leads(int from, int to, Wiring.Place[] places) {
    if (from == Probe.ANY || to == Probe.ANY) {
      return true;
    }
    List<Integer> reached = new ArrayList<>(List.of(from));
    for (int i = 0; i < reached.size(); i++) {
      IntStream.of(places[reached.get(i)].outputs)
          .filter(next -> !reached.contains(next))
          .forEach(reached::add);
    }
    return reached.contains(to);
  }

  private double longestIn(int place, Wiring.States states, double now) {
    Probe counter = states.wiring.probes[probe];
    Wiring.Place[] places = states.wiring.places;
    DropTailQueue.Content content = (DropTailQueue.Content) states.ofParts[place];
    // Items leave after a wait, and then at a rate. Other inputs of a scheduler add to the wait.
    double rate = Double.POSITIVE_INFINITY;
    double wait = 0;
    double rivals = 0;
    for (int at = place, hops = 0; places[at].store != null && hops < places.length; hops++) {
      int next = places[at].outputs[0];
      Object state = states.ofParts[next];
      rivals += rivalsOf(at, next, content.size, states);
      if (places[next].kind instanceof Link link) {
        wait += Math.max(0, ((Link.Wire) state).freeAt - now) + rivals / link.rate();
        rate = Math.min(rate, link.rate());
      } else if (places[next].kind instanceof Shaper shaper) {
        TokenBucket bucket = shaper.bucket();
        wait +=
            Math.max(0, ((TokenBucket.Tokens) state).fullAt - now) - bucket.depth() / bucket.rate();
        rate = Math.min(rate, bucket.rate());
      }
      at = next;
    }
    double longest = wait + content.size / rate;
    double ahead = 0;
    for (Item item : content.items) {
      if (counter.counts(item)) {
        double delay = now - item.born() + Math.max(0, wait + ahead / rate);
        longest = delay > longest ? delay : longest;
      }
      ahead += item.size();
    }
    return longest + transit(counter, places, place, 0);
  }

  /** The size of what a scheduler's other inputs will send before one input has sent this much. */
  private static double rivalsOf(int input, int scheduler, double size, Wiring.States states) {
    Wiring.Place place = states.wiring.places[scheduler];
    boolean inTurn = place.kind instanceof RoundRobinScheduler;
    double sum = 0;
    for (int other : place.inputs) {
      if (other == input && !inTurn) {
        break;
      }
      sum +=
          other == input
              ? 0
              : Math.min(inTurn ? size : Double.POSITIVE_INFINITY, backlog(other, states));
    }
    return sum;
  }

  /** What is behind a shaper is in no hurry. */
  private static double backlog(int place, Wiring.States states) {
    if (states.ofParts[place] instanceof DropTailQueue.Content content) {
      return content.size;
    }
    Wiring.Place own = states.wiring.places[place];
    double sum = 0;
    if (own.kind instanceof PriorityScheduler || own.kind instanceof RoundRobinScheduler) {
      for (int input : own.inputs) {
        sum += backlog(input, states);
      }
    }
    return sum;
  }

  /** The time on links that an item of this size has before it, once it has left a place. */
  static double transit(Probe probe, Wiring.Place[] places, int from, double size) {
    double time = 0;
    for (int at = from, hops = 0;
        hops < places.length && at != probe.place() && places[at].outputs.length > 0;
        hops++) {
      at = places[at].outputs[0];
      time += places[at].kind instanceof Link link ? size / link.rate() + link.propagation() : 0;
    }
    return time;
  }
}
