package com.example.ams;

import dev.seldom.spi.Plugin;
import dev.seldom.spi.Registry;

/** The entry point that {@code META-INF/services/dev.seldom.spi.Plugin} names. */
public final class AmsPlugin implements Plugin {
  @Override
  public void install(Registry registry) {
    registry.add(AdaptiveSplitting.class);
  }
}
