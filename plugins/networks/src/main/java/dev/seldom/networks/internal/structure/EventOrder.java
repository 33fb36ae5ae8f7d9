package dev.seldom.networks.internal.structure;

import dev.seldom.model.Clock;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Which of the events that are due at one moment goes first: that of the lowest rank.
 *
 * @param centres the rank of each station's services
 * @param inflows the rank of each stream's arrivals, which follow the services
 */
public record EventOrder(List<Integer> centres, List<Integer> inflows) implements Serializable {
  /** Equal ranks, which leave clocks as declared and a behavior's events as scheduled. */
  public static EventOrder unranked(NetworkStructure structure) {
    return new EventOrder(
        Collections.nCopies(structure.centres().size(), 0),
        Collections.nCopies(structure.inflows().size(), 0));
  }

  /** Sorts the clocks that can tie, comparing their indices. The others keep their places. */
  public static List<Clock> arrange(List<Clock> clocks, Comparator<Integer> byIndex) {
    IntPredicate canTie = i -> clocks.get(i).law().filter(law -> !law.hasDensity()).isPresent();
    Iterator<Integer> sorted =
        IntStream.range(0, clocks.size()).filter(canTie).boxed().sorted(byIndex).iterator();
    List<Clock> arranged = new ArrayList<>();
    for (int i = 0; i < clocks.size(); i++) {
      arranged.add(clocks.get(canTie.test(i) ? sorted.next() : i));
    }
    return arranged;
  }
}
