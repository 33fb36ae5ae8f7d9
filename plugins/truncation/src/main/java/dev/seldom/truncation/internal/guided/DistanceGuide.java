package dev.seldom.truncation.internal.guided;

import dev.seldom.model.State;
import dev.seldom.sim.ChangeOfMeasure;
import dev.seldom.sim.Tilts;
import dev.seldom.toolkit.internal.target.EventDistance;
import dev.seldom.truncation.internal.problem.ChainProblem;

/**
 * A guide for any model: events that come nearer to the target are made as much faster as those
 * that lead away are made slower. The factor exchanges their total rates, and is at least what it
 * takes to cover the distance by the horizon.
 */
public final class DistanceGuide implements ChangeOfMeasure {
  private final int[][] directions;
  private final double speedUp;

  public DistanceGuide(ChainProblem problem, EventDistance distance) {
    directions = distance.directions();
    double expected = distance.rate() * problem.question().horizon();
    int needed = distance.from(problem.model().initialState());
    speedUp = expected > 0 && expected < needed ? needed / expected : 1;
  }

  @Override
  public void steer(State state, Tilts tilts) {
    double nearer = totalRate(tilts, 1);
    double against = totalRate(tilts, -1);
    if (against == 0) {
      against = totalRate(tilts, 0);
    }
    double factor = speedUp == 1 && nearer > 0 ? Math.max(1, against / nearer) : speedUp;
    for (int clock = 0; clock < directions.length; clock++) {
      if (tilts.rate(clock) > 0) {
        tilt(tilts, clock, factor);
      }
    }
  }

  private void tilt(Tilts tilts, int clock, double factor) {
    double mean = 0;
    for (int outcome = 0; outcome < directions[clock].length; outcome++) {
      if (directions[clock][outcome] != 0) {
        double own = directions[clock][outcome] > 0 ? factor : 1 / factor;
        tilts.favour(clock, outcome, own);
        mean += own * tilts.probability(clock, outcome);
      } else {
        mean += tilts.probability(clock, outcome);
      }
    }
    tilts.setRate(clock, mean * tilts.rate(clock));
  }

  private double totalRate(Tilts tilts, int direction) {
    double total = 0;
    for (int clock = 0; clock < directions.length; clock++) {
      double rate = tilts.rate(clock);
      for (int outcome = 0; rate > 0 && outcome < directions[clock].length; outcome++) {
        if (directions[clock][outcome] == direction) {
          total += rate * tilts.probability(clock, outcome);
        }
      }
    }
    return total;
  }
}
