package dev.seldom.splitting.internal;

import dev.seldom.spi.Plugin;
import dev.seldom.spi.Registry;
import dev.seldom.splitting.internal.fixedeffort.FixedEffort;
import dev.seldom.splitting.internal.importance.DistanceImportance;
import dev.seldom.splitting.internal.importance.LikeliestPaths;
import dev.seldom.splitting.internal.restart.Restart;

/** Installs the splitting methods, and importance functions that suit any model. */
public final class SplittingPlugin implements Plugin {
  @Override
  public void install(Registry registry) {
    registry.add(Restart.class);
    registry.add(FixedEffort.class);
    registry.add(LikeliestPaths.class);
    registry.add(new DistanceImportance());
  }
}
