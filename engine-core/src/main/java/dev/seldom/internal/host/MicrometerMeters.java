package dev.seldom.internal.host;

import dev.seldom.spi.Meters;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.Meter;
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

  /** A registry's filters may change names and tags. */
  private final Map<Key, Key> asRegistered = new HashMap<>();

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
    Key key = new Key(name, Tags.of(tags));
    AtomicReference<Double> holder = values.computeIfAbsent(key, any -> new AtomicReference<>());
    holder.set(value);
    // Registering a gauge that is there already would make Micrometer log a warning.
    Key shown = asRegistered.getOrDefault(key, key);
    Gauge present = registry.find(shown.name()).tags(shown.tags()).gauge();
    if (present == null || Double.compare(present.value(), value) != 0) {
      if (present != null) {
        registry.remove(present);
      }
      Meter.Id id =
          Gauge.builder(name, holder::get)
              .tags(tags)
              .description(helps.get(name))
              .register(registry)
              .getId();
      asRegistered.put(key, new Key(id.getName(), Tags.of(id.getTags())));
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
