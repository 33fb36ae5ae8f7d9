package dev.seldom.jmt.internal;

import dev.seldom.spi.Plugin;
import dev.seldom.spi.Registry;

/** Installs the reader of JMT files. */
public final class JmtPlugin implements Plugin {
  @Override
  public void install(Registry registry) {
    registry.add(JmtReader.class);
  }
}
