package dev.seldom.modelfile.internal;

import dev.seldom.spi.Plugin;
import dev.seldom.spi.Registry;

/** Installs the reader of model files. */
public final class ModelFilePlugin implements Plugin {
  @Override
  public void install(Registry registry) {
    registry.add(ModelFileReader.class);
  }
}
