package dev.seldom.distributions;

import dev.seldom.model.Expr;
import dev.seldom.model.InputException;
import dev.seldom.model.Phases;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/** The time until a finite Markov chain leaves its phases. */
public final class PhaseType implements Tiltable {
  private static final double ROUNDING = 1e-9;

  /** Fresh draws to try against an age before working out the phase's law at that age. */
  private static final int ATTEMPTS = 24;

  private final double[] initial;
  private final double[][] generator;
  private final double[] exits;
  private final Subgenerator matrix;
  private final double[] meanFrom;

  private PhaseType(double[] initial, double[][] generator, double[] exits) {
    this.initial = initial;
    this.generator = generator;
    this.exits = exits;
    matrix = new Subgenerator(generator);
    double[] ones = new double[initial.length];
    Arrays.fill(ones, 1);
    meanFrom = matrix.resolve(0, ones).orElseThrow(PhaseType::endless);
  }

  /**
   * The law of a chain. Phases that cannot be reached are left out.
   *
   * @param initial the probability of starting in each phase
   * @param generator the rates between phases, with minus each phase's total rate on the diagonal
   */
  public static PhaseType of(double[] initial, double[][] generator) {
    int size = initial.length;
    if (generator.length != size || Arrays.stream(generator).anyMatch(row -> row.length != size)) {
      throw new InputException(
          "'generator' does not match the " + size + " phases of 'initial'",
          "Give " + size + " rows of " + size + " rates");
    }
    double[] start = Require.probabilities("initial", initial);
    double[] exits = IntStream.range(0, size).mapToDouble(i -> exit(generator[i], i)).toArray();
    int[] used = closure(start, generator, true);
    int[] ending = closure(exits, generator, false);
    if (Arrays.stream(used).anyMatch(phase -> Arrays.binarySearch(ending, phase) < 0)) {
      throw endless();
    }
    return new PhaseType(
        select(start, used),
        Arrays.stream(used).mapToObj(i -> select(generator[i], used)).toArray(double[][]::new),
        select(exits, used));
  }

  private static InputException endless() {
    return new InputException(
        "the time may never end, as 'generator' has phases with no way out",
        "Make some row that they lead to sum to less than 0");
  }

  private static double exit(double[] row, int phase) {
    double onward = 0;
    for (int to = 0; to < row.length; to++) {
      onward += to == phase ? 0 : Require.notNegative("generator", row[to]);
    }
    double exit = -row[phase] - onward;
    if (!(exit >= -ROUNDING * onward && Double.isFinite(exit))) {
      throw new InputException(
          "row " + (phase + 1) + " of 'generator' sums to " + Expr.of(-exit),
          "Put minus the phase's total rate on the diagonal, so that the row sums to 0 or less");
    }
    return exit > 1e-15 * onward ? exit : 0;
  }

  /** The phases with a positive seed, and those that they lead to or else that lead to them. */
  private static int[] closure(double[] seeds, double[][] generator, boolean forward) {
    BitSet found = new BitSet();
    Deque<Integer> open = new ArrayDeque<>();
    IntStream.range(0, seeds.length).filter(i -> seeds[i] > 0).forEach(open::add);
    open.forEach(found::set);
    while (!open.isEmpty()) {
      int phase = open.remove();
      for (int other = 0; other < seeds.length; other++) {
        double rate = forward ? generator[phase][other] : generator[other][phase];
        if (rate > 0 && !found.get(other)) {
          found.set(other);
          open.add(other);
        }
      }
    }
    return found.stream().toArray();
  }

  private static double[] select(double[] values, int[] indices) {
    return Arrays.stream(indices).mapToDouble(i -> values[i]).toArray();
  }

  static Phases describe(double[] initial, double[][] generator) {
    return new Phases(
        Arrays.stream(initial).boxed().toList(),
        Arrays.stream(generator).map(row -> Arrays.stream(row).boxed().toList()).toList());
  }

  @Override
  public double sample(RandomGenerator random) {
    return walk(initial, random);
  }

  @Override
  public double sampleRemaining(double age, RandomGenerator random) {
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
      double whole = sample(random);
      if (whole >= age) {
        return whole - age;
      }
    }
    return walk(matrix.evolve(initial, age).shares, random);
  }

  private double walk(double[] start, RandomGenerator random) {
    double time = 0;
    int phase = Math.min(pick(start, random.nextDouble()), start.length - 1);
    while (phase < start.length) {
      double rate = -generator[phase][phase];
      time += random.nextExponential() / rate;
      phase = pick(generator[phase], random.nextDouble() * rate);
    }
    return time;
  }

  /** Where the running sum of the positive weights passes the mark; their number if nowhere. */
  private static int pick(double[] weights, double mark) {
    double sum = 0;
    for (int i = 0; i < weights.length; i++) {
      sum += Math.max(weights[i], 0);
      if (mark < sum) {
        return i;
      }
    }
    return weights.length;
  }

  private static double dot(double[] left, double[] right) {
    return IntStream.range(0, left.length).mapToDouble(i -> left[i] * right[i]).sum();
  }

  @Override
  public double logDensity(double x) {
    if (x < 0 || x == Double.POSITIVE_INFINITY) {
      return Double.NEGATIVE_INFINITY;
    }
    Subgenerator.Scaled alive = matrix.evolve(initial, x);
    return alive.logScale + Math.log(dot(alive.shares, exits));
  }

  @Override
  public double logSurvival(double x) {
    if (x == Double.POSITIVE_INFINITY) {
      return Double.NEGATIVE_INFINITY;
    }
    return x <= 0 ? 0 : Math.min(matrix.evolve(initial, x).logScale, 0);
  }

  @Override
  public double mean() {
    return dot(initial, meanFrom);
  }

  @Override
  public double variance() {
    return 2 * dot(initial, matrix.resolve(0, meanFrom).orElseThrow()) - mean() * mean();
  }

  @Override
  public OptionalDouble exponentialRate() {
    return exits.length == 1 ? OptionalDouble.of(exits[0]) : OptionalDouble.empty();
  }

  @Override
  public Optional<Phases> phases() {
    return Optional.of(describe(initial, generator));
  }

  @Override
  public double tiltLimit() {
    return matrix.decayRate();
  }

  /** The Doob transform of T + θI by each phase's moment generating function. */
  @Override
  public PhaseType tilted(double theta) {
    double[] mgf = matrix.resolve(theta, exits).orElseThrow(() -> Require.noSuchTilt(this, theta));
    double total = dot(initial, mgf);
    int size = initial.length;
    double[] start = new double[size];
    double[] ends = new double[size];
    double[][] rates = new double[size][size];
    for (int from = 0; from < size; from++) {
      start[from] = initial[from] * mgf[from] / total;
      ends[from] = exits[from] / mgf[from];
      for (int to = 0; to < size; to++) {
        rates[from][to] = generator[from][to] * mgf[to] / mgf[from] + (from == to ? theta : 0);
      }
    }
    return new PhaseType(start, rates, ends);
  }

  @Override
  public double logMgf(double theta) {
    return matrix
        .resolve(theta, exits)
        .map(mgf -> Math.log(dot(initial, mgf)))
        .orElse(Double.POSITIVE_INFINITY);
  }

  @Override
  public double meanBeyond(double y) {
    return y <= 0 ? mean() : y + dot(matrix.evolve(initial, y).shares, meanFrom);
  }

  @Override
  public String toString() {
    return "phase-type(initial "
        + Arrays.toString(initial)
        + ", generator "
        + Arrays.deepToString(generator)
        + ")";
  }
}
