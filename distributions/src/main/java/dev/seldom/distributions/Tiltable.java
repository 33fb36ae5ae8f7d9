package dev.seldom.distributions;

import dev.seldom.model.Distribution;
import dev.seldom.model.InputException;

/** A law whose exponential tilts are known: the laws with a density proportional to e^(θx) f(x). */
public interface Tiltable extends Distribution {
  /** A tilt exists for every θ below this positive, possibly infinite, number. */
  double tiltLimit();

  /**
   * The law with density e^(θx) f(x) / E[e^(θX)]. A positive θ makes times longer. Throws {@link
   * InputException} unless θ is below {@link #tiltLimit}.
   */
  Tiltable tilted(double theta);

  /** log E[e^(θX)]; infinite from {@link #tiltLimit} on. */
  double logMgf(double theta);

  /** E[X | X &gt; y], which is y at or past the end of the law's range. */
  double meanBeyond(double y);
}
