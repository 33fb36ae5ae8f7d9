package dev.seldom.crossentropy.internal.twist;

import dev.seldom.sim.Tilts;

/** Multiplies the rate of an exponential clock. */
public final class RateScaling extends Twist {
  @Override
  public double rate(Tilts tilts, int clock) {
    return tilts.rate(clock);
  }

  @Override
  public void apply(Tilts tilts, int clock, double factor) {
    tilts.setRate(clock, tilts.rate(clock) * factor);
  }

  @Override
  public void record(Recorder recorder, int at, double rate, double wait, boolean fired) {
    recorder.note(at + EXPOSURE, rate * wait);
  }
}
