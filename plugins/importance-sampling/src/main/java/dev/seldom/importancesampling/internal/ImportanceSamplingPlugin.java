package dev.seldom.importancesampling.internal;

import dev.seldom.spi.Plugin;
import dev.seldom.spi.Registry;

/** Installs {@code importance-sampling} and the failure biasing measures. */
public final class ImportanceSamplingPlugin implements Plugin {
  @Override
  public void install(Registry registry) {
    registry.add(ImportanceSampling.class);
    registry.add(new FailureBiasing(false));
    registry.add(new FailureBiasing(true));
  }
}
