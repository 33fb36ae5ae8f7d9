package dev.seldom.javamodel.internal;

import dev.seldom.spi.Plugin;
import dev.seldom.spi.Registry;

/** Installs the reader of Java models. */
public final class JavaModelPlugin implements Plugin {
  @Override
  public void install(Registry registry) {
    registry.add(JavaModelReader.class);
  }
}
