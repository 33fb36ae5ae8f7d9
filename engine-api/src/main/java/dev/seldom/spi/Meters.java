package dev.seldom.spi;

/** Publishes numbers to whoever monitors the engine. Thread-safe, but too slow for every event. */
public interface Meters {

  /** Gives the meters of this name their help text. Call it before they are first used. */
  default void describe(String name, String help) {}

  /** Sets a gauge. The tags are pairs of key and value. */
  void set(String name, double value, String... tags);

  /** Adds to a counter. The tags are pairs of key and value. */
  void add(String name, double amount, String... tags);
}
