package dev.seldom.networks;

import dev.seldom.model.InputException;
import dev.seldom.networks.internal.structure.BatchSize;
import dev.seldom.networks.internal.structure.Modulation;
import dev.seldom.networks.internal.structure.Probabilities;
import dev.seldom.networks.internal.structure.TimeLaw;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A stream of customers from outside. Immutable. */
public final class Arrivals {
  private static final List<BatchSize> SINGLY = List.of(new BatchSize(1, 1));

  private final Timing gap;
  private final @Nullable Modulation modulation;
  private final List<BatchSize> batches;
  private final @Nullable CustomerClass customers;

  private Arrivals(
      Timing gap,
      @Nullable Modulation modulation,
      List<BatchSize> batches,
      @Nullable CustomerClass customers) {
    this.gap = gap;
    this.modulation = modulation;
    this.batches = List.copyOf(batches);
    this.customers = customers;
  }

  /** A Poisson stream. */
  public static Arrivals withRate(double rate) {
    return every(Timing.withRate(rate));
  }

  /** A stream with this time between arrivals. */
  public static Arrivals every(Timing gap) {
    return new Arrivals(gap, null, SINGLY, null);
  }

  /**
   * A Markov-modulated Poisson stream, which starts in its first phase.
   *
   * @param rates the arrival rate in each phase
   * @param switching the rate from each phase to each other; the diagonal is not read
   */
  public static Arrivals modulated(List<Double> rates, List<List<Double>> switching) {
    return new Arrivals(Timing.withRate(0), new Modulation(rates, switching), SINGLY, null);
  }

  /** Each arrival brings this many customers. They are admitted one by one while there is room. */
  public Arrivals inBatchesOf(int size) {
    return inBatches(Map.of(size, 1.0));
  }

  /** Each arrival brings a random number of customers: each size with its probability. */
  public Arrivals inBatches(Map<Integer, Double> sizes) {
    double sum = Probabilities.sum(new TreeMap<>(sizes).values(), "the batch sizes");
    if (sum < 1 - Probabilities.TOLERANCE) {
      throw new InputException(
          "the probabilities of the batch sizes sum to " + sum, "Make them sum to 1");
    }
    List<BatchSize> possible = new ArrayList<>();
    for (Map.Entry<Integer, Double> size : new TreeMap<>(sizes).entrySet()) {
      if (size.getKey() < 1) {
        throw new InputException("a batch has size " + size.getKey(), "Give sizes of 1 or more");
      }
      if (size.getValue() > 0) {
        possible.add(new BatchSize(size.getKey(), size.getValue() / sum));
      }
    }
    return new Arrivals(gap, modulation, possible, customers);
  }

  /** The customers belong to this class. */
  public Arrivals of(CustomerClass customerClass) {
    return new Arrivals(gap, modulation, batches, customerClass);
  }

  TimeLaw gap() {
    return gap.time();
  }

  @Nullable Modulation modulation() {
    return modulation;
  }

  List<BatchSize> batches() {
    return batches;
  }

  @Nullable CustomerClass customers() {
    return customers;
  }
}
