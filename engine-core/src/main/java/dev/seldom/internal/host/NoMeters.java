package dev.seldom.internal.host;

import dev.seldom.spi.Meters;

/** The meters of an engine that nobody monitors. */
public final class NoMeters implements Meters {
  @Override
  public void set(String name, double value, String... tags) {}

  @Override
  public void add(String name, double amount, String... tags) {}
}
