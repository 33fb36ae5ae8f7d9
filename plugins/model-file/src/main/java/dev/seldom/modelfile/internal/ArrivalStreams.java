package dev.seldom.modelfile.internal;

import dev.seldom.modelfile.internal.yaml.Field;
import dev.seldom.networks.Arrivals;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Reads a stream of {@code arrivals}: a time or a modulated rate, with any batches. */
final class ArrivalStreams {
  static final List<String> BATCH_KEYS = List.of("batch");
  static final List<String> MODULATED_KEYS = List.of("rates", "switching", "batch");

  private final Scope scope;
  private final Times times;

  ArrivalStreams(Scope scope, Times times) {
    this.scope = scope;
    this.times = times;
  }

  Arrivals read(Field stream) {
    Arrivals arrivals =
        stream.isMapping() && stream.has("switching")
            ? modulated(stream.allow(MODULATED_KEYS))
            : Arrivals.every(times.timing(stream, BATCH_KEYS));
    return stream
        .find("batch")
        .map(batch -> batch.blame(() -> arrivals.inBatches(sizes(batch))))
        .orElse(arrivals);
  }

  private Arrivals modulated(Field stream) {
    List<Double> rates = stream.itemsOf("rates").stream().map(scope::amount).toList();
    List<List<Double>> switching =
        Stream.of(scope.matrix(stream.get("switching")))
            .map(row -> Arrays.stream(row).boxed().toList())
            .toList();
    return stream.blame(() -> Arrivals.modulated(rates, switching));
  }

  private Map<Integer, Double> sizes(Field batch) {
    if (!batch.isMapping()) {
      return Map.of(scope.count(batch, 1), 1.0);
    }
    Map<Integer, Double> sizes = new TreeMap<>();
    for (Field entry : batch.entries()) {
      sizes.merge(scope.count(entry.keyAsValue("batch"), 1), scope.amount(entry), Double::sum);
    }
    return sizes;
  }
}
