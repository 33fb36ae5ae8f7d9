package dev.seldom.crossentropy.internal;

import dev.seldom.sim.Tilts;

/** Multiplies the rate of an exponential clock. */
final class RateScaling extends Twist {
  @Override
  double rate(Tilts tilts, int clock) {
    return tilts.rate(clock);
  }

  @Override
  void apply(Tilts tilts, int clock, double factor) {
    tilts.setRate(clock, tilts.rate(clock) * factor);
  }

  @Override
  void record(Tally tally, int at, double rate, double wait, boolean fired) {
    tally.note(at + EXPOSURE, rate * wait);
  }
}
