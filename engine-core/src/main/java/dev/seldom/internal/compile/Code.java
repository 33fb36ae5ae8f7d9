package dev.seldom.internal.compile;

/** Numbered routines, generated from expressions or actions. */
public abstract class Code {
  /** Runs a routine on the state vector {@code x}. An action gives 0. */
  public abstract double run(int routine, int[] x, Frame frame);
}
