package dev.seldom.networks.internal;

import dev.seldom.networks.internal.delay.DelayImportance;
import dev.seldom.networks.internal.importance.EffectiveLoad;
import dev.seldom.networks.internal.importance.RegionLoad;
import dev.seldom.networks.internal.measure.RateExchange;
import dev.seldom.spi.Plugin;
import dev.seldom.spi.Registry;

/** Installs the importance functions and changes of measure for networks. */
public final class NetworksPlugin implements Plugin {
  @Override
  public void install(Registry registry) {
    registry.add(new DelayImportance());
    registry.add(new EffectiveLoad());
    registry.add(new RateExchange());
    registry.add(new RegionLoad());
  }
}
