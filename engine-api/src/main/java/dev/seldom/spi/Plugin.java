package dev.seldom.spi;

/** The entry point of a plugin jar, listed in {@code META-INF/services/dev.seldom.spi.Plugin}. */
public interface Plugin {
  /** The version of these interfaces. It rises when they grow. */
  int API_VERSION = 2;

  /** Registers what the plugin offers. */
  void install(Registry registry);

  /** The oldest {@link #API_VERSION} that the plugin works with. */
  default int requiredApiVersion() {
    return 1;
  }
}
