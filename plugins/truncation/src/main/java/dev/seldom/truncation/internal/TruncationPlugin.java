package dev.seldom.truncation.internal;

import dev.seldom.spi.Plugin;
import dev.seldom.spi.Registry;
import dev.seldom.truncation.internal.guided.GuidedSolver;
import dev.seldom.truncation.internal.numeric.NumericSolver;

/** Installs the solvers that truncate the state space. */
public final class TruncationPlugin implements Plugin {
  @Override
  public void install(Registry registry) {
    registry.add(NumericSolver.class);
    registry.add(GuidedSolver.class);
  }
}
