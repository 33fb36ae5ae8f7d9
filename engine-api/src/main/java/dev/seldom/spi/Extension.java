package dev.seldom.spi;

/** Something that a plugin installs. It is shared between threads and runs. */
public interface Extension {
  /** Lower-case words joined by hyphens, unique among the extensions of its hook. */
  String name();
}
