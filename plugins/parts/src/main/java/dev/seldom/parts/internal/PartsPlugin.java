package dev.seldom.parts.internal;

import dev.seldom.spi.Plugin;
import dev.seldom.spi.Registry;

/** Installs the importance functions of assemblies. */
public final class PartsPlugin implements Plugin {
  @Override
  public void install(Registry registry) {
    registry.add(TrafficImportance.class);
  }
}
