package dev.seldom.antcolony.internal;

import dev.seldom.spi.Plugin;
import dev.seldom.spi.Registry;

/** Installs {@code ant-colony} as a method and as a measure for other methods. */
public final class AntColonyPlugin implements Plugin {
  @Override
  public void install(Registry registry) {
    registry.add(AntColony.class);
    registry.add(AntMeasure.class);
  }
}
