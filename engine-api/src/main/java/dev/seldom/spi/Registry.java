package dev.seldom.spi;

/** Takes a plugin's extensions. Each serves every hook whose interface it implements. */
public interface Registry {

  /**
   * Adds an extension for the engine to build, once. Its constructor takes nothing, or is marked
   * {@code @Inject} and takes any of {@code Kernel}, {@link Extensions} and {@link Meters}.
   */
  void add(Class<? extends Extension> type);

  /** Adds an extension that is built already. */
  void add(Extension extension);
}
