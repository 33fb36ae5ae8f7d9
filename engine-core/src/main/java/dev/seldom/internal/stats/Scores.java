package dev.seldom.internal.stats;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.io.Serializable;
import java.util.Arrays;

/**
 * One side of the observations, rewards or exposures: their sum, their squares and the largest few.
 * All are held in a unit that follows the largest, so that 1e-300 can be squared.
 */
final class Scores implements Serializable {
  /** How far a score may outgrow the unit before the unit follows. */
  private static final int HEADROOM = 100;

  private static final double CEILING = Math.scalb(1.0, HEADROOM);

  /** Magnitudes in rising order. */
  private final double[] largest;

  private long hits;
  private int exponent;
  private double perUnit = Double.POSITIVE_INFINITY;
  private double sum;
  private double squares;

  Scores(int kept) {
    largest = new double[kept];
  }

  void add(double score) {
    if (score == 0) {
      return;
    }
    double scaled = score * perUnit;
    if (Math.abs(scaled) < CEILING) {
      record(scaled);
    } else if (Double.isFinite(score)) {
      makeRoomFor(Math.getExponent(score));
      record(Math.scalb(score, -exponent));
    } else {
      throw new IllegalArgumentException("An observation is " + score);
    }
  }

  void addLog(double logScore) {
    if (!(logScore < 1e8)) {
      throw new IllegalArgumentException("The logarithm of an observation is " + logScore);
    }
    if (logScore > -1e8) {
      makeRoomFor((int) (logScore / ScaledDouble.LOG_2));
      record(Math.exp(logScore - exponent * ScaledDouble.LOG_2));
    }
  }

  void addAll(Scores other) {
    if (other.hits == 0) {
      return;
    }
    makeRoomFor(other.exponent);
    int shift = other.exponent - exponent;
    hits += other.hits;
    sum += Math.scalb(other.sum, shift);
    squares += Math.scalb(other.squares, 2 * shift);
    for (double magnitude : other.largest) {
      rank(Math.scalb(magnitude, shift));
    }
  }

  /** How many scores were not 0. */
  long hits() {
    return hits;
  }

  ScaledDouble sum() {
    return ScaledDouble.of(sum, exponent);
  }

  ScaledDouble squares() {
    return ScaledDouble.of(squares, 2 * exponent);
  }

  /** Kish's effective sample size: how many equal scores would be as good. */
  double effectiveSize() {
    return hits == 0 ? 0 : sum * sum / squares;
  }

  /** The share of the sum that comes from the largest score. */
  double largestShare() {
    return largest[largest.length - 1] / Math.abs(sum);
  }

  /** The share of the sum that comes from the scores that are kept. */
  double tailShare() {
    return Arrays.stream(largest).sum() / Math.abs(sum);
  }

  /**
   * Hill's estimate of k, if P(score &gt; x) falls as x^(-1/k): the variance is infinite from 1/2
   * and the mean from 1. It is 0 until the kept scores are few enough among all to be a tail.
   */
  double tailIndex() {
    if (hits < 5L * largest.length) {
      return 0;
    }
    double threshold = Math.max(largest[0], Double.MIN_NORMAL);
    return Arrays.stream(largest, 1, largest.length)
        .map(magnitude -> Math.log(Math.max(magnitude, threshold)) - Math.log(threshold))
        .average()
        .orElseThrow();
  }

  private void record(double scaled) {
    hits++;
    sum += scaled;
    squares += scaled * scaled;
    rank(Math.abs(scaled));
  }

  private void rank(double magnitude) {
    if (magnitude > largest[0]) {
      int place = 0;
      for (; place + 1 < largest.length && largest[place + 1] < magnitude; place++) {
        largest[place] = largest[place + 1];
      }
      largest[place] = magnitude;
    }
  }

  private void makeRoomFor(int scoreExponent) {
    if (hits > 0 && scoreExponent < exponent + HEADROOM) {
      return;
    }
    int shift = exponent - scoreExponent;
    sum = Math.scalb(sum, shift);
    squares = Math.scalb(squares, 2 * shift);
    Arrays.setAll(largest, i -> Math.scalb(largest[i], shift));
    exponent = scoreExponent;
    perUnit = Math.scalb(1.0, -exponent);
  }

  void write(DataOutput out) throws IOException {
    out.writeLong(hits);
    out.writeInt(exponent);
    out.writeDouble(sum);
    out.writeDouble(squares);
    for (double magnitude : largest) {
      out.writeDouble(magnitude);
    }
  }

  /** Fills these scores, which must be empty, with what {@link #write} wrote. */
  void read(DataInput in) throws IOException {
    long count = in.readLong();
    int unit = in.readInt();
    if (count > 0) {
      makeRoomFor(unit);
    }
    hits = count;
    sum = in.readDouble();
    squares = in.readDouble();
    for (int i = 0; i < largest.length; i++) {
      largest[i] = in.readDouble();
    }
  }
}
