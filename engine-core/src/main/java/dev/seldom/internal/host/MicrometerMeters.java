package dev.seldom.internal.host;

import dev.seldom.spi.Meters;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;

/** Meters in a Micrometer registry. No other class loads Micrometer. */
public final class MicrometerMeters implements Meters {
  private final MeterRegistry registry;
  private final Map<Key, AtomicReference<Double>> gauges = new ConcurrentHashMap<>();

  public MicrometerMeters(MeterRegistry registry) {
    this.registry = registry;
  }

  @Override
  public void set(String name, double value, String... tags) {
    gauges.computeIfAbsent(new Key(name, Tags.of(tags)), key -> register(key, value)).set(value);
  }

  @Override
  public void add(String name, double amount, String... tags) {
    registry.counter(name, tags).increment(amount);
  }

  private AtomicReference<Double> register(Key key, double value) {
    AtomicReference<Double> holder = new AtomicReference<>(value);
    Gauge.builder(key.name(), holder::get).tags(key.tags()).register(registry);
    return holder;
  }

  private record Key(String name, Tags tags) {}
}
