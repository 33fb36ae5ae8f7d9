package com.example.controls;

import dev.seldom.spi.Plugin;
import dev.seldom.spi.Registry;

/** Installs plain simulation with control variates. */
public final class ControlsPlugin implements Plugin {
  @Override
  public void install(Registry registry) {
    registry.add(ControlVariates.class);
  }
}
