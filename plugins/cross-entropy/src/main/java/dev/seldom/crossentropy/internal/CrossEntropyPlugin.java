package dev.seldom.crossentropy.internal;

import dev.seldom.spi.Plugin;
import dev.seldom.spi.Registry;

/** Installs {@code cross-entropy}, as a method and as a source of measures. */
public final class CrossEntropyPlugin implements Plugin {
  @Override
  public void install(Registry registry) {
    registry.add(CrossEntropy.class);
  }
}
