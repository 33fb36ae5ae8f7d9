package com.example.ams;

import dev.seldom.sim.Fate;
import dev.seldom.sim.Simulator;
import dev.seldom.sim.Trajectory;
import dev.seldom.spi.Meters;
import dev.seldom.spi.Work;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Adaptive multilevel splitting, in the form that Bréhier, Gazeau, Goudenège, Lelièvre and Rousset
 * prove unbiased. The replicas whose highest level is the lowest are replaced by copies of others,
 * taken where those first passed that level. All that tie are replaced together, and the estimate
 * shrinks by the share that survives.
 *
 * <p>A replica waits where it first passed the present level, so no history has to be kept.
 */
final class Population {
  private final List<Trajectory> replicas;
  private final List<Trajectory> survivors = new ArrayList<>();
  private final List<Trajectory> fallen = new ArrayList<>();
  private final Work work;
  private final Meters meters;

  Population(Simulator simulator, int size, Work work, Meters meters) {
    this.replicas = Stream.generate(() -> work.start(simulator)).limit(size).toList();
    this.work = work;
    this.meters = meters;
  }

  /** Runs all replicas from the start to the target, and gives the log of the estimate. */
  double logEstimate() {
    replicas.forEach(Trajectory::reset);
    double logEstimate = 0;
    while (replicas.stream().anyMatch(replica -> replica.fate() != Fate.HIT)) {
      pass(lowestLevel());
      if (survivors.isEmpty()) {
        return Double.NEGATIVE_INFINITY;
      }
      logEstimate += Math.log((double) survivors.size() / replicas.size());
      replaceFallen();
    }
    return logEstimate;
  }

  private double lowestLevel() {
    return replicas.stream()
        .filter(replica -> replica.fate() != Fate.HIT)
        .mapToDouble(Trajectory::importance)
        .min()
        .orElseThrow();
  }

  /** Runs each replica at this level until it is above it, or decided. */
  private void pass(double level) {
    survivors.clear();
    fallen.clear();
    for (Trajectory replica : replicas) {
      if (replica.fate() == Fate.OPEN && replica.importance() <= level) {
        replica.advance(Double.NEGATIVE_INFINITY, Math.nextUp(level), Long.MAX_VALUE);
      }
      (replica.fate() == Fate.MISSED ? fallen : survivors).add(replica);
    }
    work.charge(replicas.size());
  }

  private void replaceFallen() {
    for (Trajectory replica : fallen) {
      replica.copyFrom(survivors.get(work.random().nextInt(survivors.size())));
      replica.reschedule();
    }
    meters.add("ams.copies", fallen.size());
  }
}
