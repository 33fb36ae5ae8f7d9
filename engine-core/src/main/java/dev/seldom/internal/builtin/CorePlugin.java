package dev.seldom.internal.builtin;

import dev.seldom.internal.windows.WindowSampler;

import dev.seldom.spi.Plugin;
import dev.seldom.spi.Registry;

/** Installs plain simulation, weight windows, and the runner that uses this process's threads. */
public final class CorePlugin implements Plugin {
  @Override
  public void install(Registry registry) {
    registry.add(MonteCarlo.class);
    registry.add(WindowSampler.class);
    registry.add(ThreadRunner.class);
  }
}
