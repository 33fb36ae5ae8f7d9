package dev.seldom.run;

/** How far a result can be trusted. */
public enum Status {
  /** The precision was reached and every diagnostic passed. */
  CONVERGED,
  /** The run stopped before the precision was reached. */
  INCOMPLETE,
  /** A diagnostic failed, and the warnings say which. */
  UNRELIABLE
}
