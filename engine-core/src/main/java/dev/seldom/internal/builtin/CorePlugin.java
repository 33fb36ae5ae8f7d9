package dev.seldom.internal.builtin;

import dev.seldom.internal.windows.WindowSampler;
import dev.seldom.spi.Plugin;
import dev.seldom.spi.Registry;

/** Installs plain simulation, weight windows, and the runner that uses this process's threads. */
public final class CorePlugin implements Plugin {
  private final boolean withWindows;

  public CorePlugin() {
    this(true);
  }

  /**
   * Without weight windows, which answer nearly anything, other methods can be tested in a race.
   */
  public CorePlugin(boolean withWindows) {
    this.withWindows = withWindows;
  }

  @Override
  public void install(Registry registry) {
    registry.add(MonteCarlo.class);
    if (withWindows) {
      registry.add(WindowSampler.class);
    }
    registry.add(StateImportance.class);
    registry.add(ThreadRunner.class);
  }
}
