package dev.seldom.internal.host;

import dev.seldom.spi.Meters;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;

/** Meters in a Micrometer registry. No other class loads Micrometer. */
public final class MicrometerMeters implements Meters {
  private final MeterRegistry registry;
  private final Map<String, String> helps = new ConcurrentHashMap<>();
  private final Map<Key, AtomicReference<Double>> values = new HashMap<>();

  public MicrometerMeters(MeterRegistry registry) {
    this.registry = registry;
  }

  @Override
  public void describe(String name, String help) {
    helps.putIfAbsent(name, help);
  }

  /**
   * A registry keeps the first gauge of a name and tags, and that may read another engine's value.
   * Such a gauge is replaced, so that the last value set is the one seen.
   */
  @Override
  public synchronized void set(String name, double value, String... tags) {
    AtomicReference<Double> holder =
        values.computeIfAbsent(new Key(name, Tags.of(tags)), key -> new AtomicReference<>(value));
    holder.set(value);
    Gauge.Builder<?> own = Gauge.builder(name, holder::get).tags(tags).description(helps.get(name));
    Gauge registered = own.register(registry);
    if (Double.compare(registered.value(), value) != 0) {
      registry.remove(registered);
      own.register(registry);
    }
  }

  @Override
  public void add(String name, double amount, String... tags) {
    Counter.builder(name)
        .tags(tags)
        .description(helps.get(name))
        .register(registry)
        .increment(amount);
  }

  private record Key(String name, Tags tags) {}
}
