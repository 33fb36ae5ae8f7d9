package dev.seldom.networks.internal.structure;

import dev.seldom.distributions.Empirical;
import dev.seldom.model.Described;
import dev.seldom.model.Distribution;
import dev.seldom.toolkit.internal.sampling.Timetable;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;

/**
 * Times that are replayed in order. As a law, for all that only looks at it, it is their empirical
 * one.
 */
public final class Trace implements Distribution, Described {
  /** As the index to go on from: there are no more times after the last. */
  public static final int ENDS = -1;

  private final double[] times;
  private final int restart;
  private final Distribution law;

  /** A trace that goes on from the index {@code restart} after its last time. */
  public Trace(double[] times, int restart) {
    this.times = times.clone();
    this.restart = restart;
    Empirical all = Empirical.of(times);
    law = restart > 0 ? Empirical.of(Arrays.copyOfRange(times, restart, times.length)) : all;
  }

  public int length() {
    return times.length;
  }

  public boolean ends() {
    return restart == ENDS;
  }

  /** As gaps between arrivals, the times at which it begins to repeat and does so again. */
  public Timetable timetable() {
    int once = ends() ? 0 : restart;
    return new Timetable(
        Arrays.stream(times, 0, once).sum(),
        ends() ? 0 : Arrays.stream(times, once, times.length).sum());
  }

  /** The time at a position; infinite beyond the end. */
  public double at(int position) {
    return position < times.length ? times[position] : Double.POSITIVE_INFINITY;
  }

  public int after(int position) {
    return position + 1 < times.length ? position + 1 : ends() ? times.length : restart;
  }

  @Override
  public double sample(RandomGenerator random) {
    return law.sample(random);
  }

  @Override
  public double sampleRemaining(double age, RandomGenerator random) {
    return law.sampleRemaining(age, random);
  }

  @Override
  public boolean hasDensity() {
    return false;
  }

  @Override
  public double logDensity(double x) {
    return law.logDensity(x);
  }

  @Override
  public double logSurvival(double x) {
    return law.logSurvival(x);
  }

  @Override
  public double mean() {
    return law.mean();
  }

  @Override
  public double variance() {
    return law.variance();
  }

  @Override
  public List<?> description() {
    return List.of("trace", restart, Arrays.stream(times).boxed().toList());
  }

  @Override
  public String toString() {
    return "trace(" + times.length + " times, mean " + mean() + ")";
  }
}
