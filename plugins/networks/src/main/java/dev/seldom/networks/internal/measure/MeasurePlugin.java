package dev.seldom.networks.internal.measure;

import dev.seldom.spi.Plugin;
import dev.seldom.spi.Registry;

/** Installs the networks' changes of measure. */
public final class MeasurePlugin implements Plugin {
  @Override
  public void install(Registry registry) {
    registry.add(new RateExchange());
  }
}
