package dev.seldom.spark.internal;

import dev.seldom.spi.Plugin;
import dev.seldom.spi.Registry;

/** Installs the batch runner {@code spark}. */
public final class SparkPlugin implements Plugin {
  @Override
  public void install(Registry registry) {
    registry.add(SparkRunner.class);
  }
}
