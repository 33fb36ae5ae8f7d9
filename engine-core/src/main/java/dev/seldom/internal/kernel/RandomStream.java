package dev.seldom.internal.kernel;

import java.util.random.RandomGenerator;
import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.jspecify.annotations.Nullable;

/** Random numbers whose digits do not depend on the JDK: xoshiro256++ with ziggurat samplers. */
public final class RandomStream implements RandomGenerator {
  private static final long GOLDEN_RATIO = 0x9e3779b97f4a7c15L;

  private final XoShiRo256PlusPlus source;
  private final ZigguratSampler.Exponential exponential;
  private @Nullable ZigguratSampler gaussian;

  private RandomStream(XoShiRo256PlusPlus source) {
    this.source = source;
    this.exponential = ZigguratSampler.Exponential.of(source);
  }

  /** The stream that a seed and a path, such as a purpose and a batch's index, stand for. */
  public static RandomStream of(long seed, long... path) {
    long[] state = new long[4];
    for (int word = 0; word < state.length; word++) {
      long hash = mix(mix(seed) + (word + 1) * GOLDEN_RATIO);
      for (long part : path) {
        hash = mix(hash + GOLDEN_RATIO) ^ mix(part + (word + 1) * GOLDEN_RATIO);
      }
      state[word] = mix(hash);
    }
    return new RandomStream(new XoShiRo256PlusPlus(state[0], state[1], state[2], state[3]));
  }

  /** The finaliser of SplitMix64. */
  private static long mix(long value) {
    long z = (value ^ (value >>> 30)) * 0xbf58476d1ce4e5b9L;
    z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
    return z ^ (z >>> 31);
  }

  @Override
  public long nextLong() {
    return source.next();
  }

  @Override
  public double nextDouble() {
    return (source.next() >>> 11) * 0x1p-53;
  }

  @Override
  public int nextInt(int bound) {
    return source.nextInt(bound);
  }

  @Override
  public double nextExponential() {
    return exponential.sample();
  }

  @Override
  public double nextGaussian() {
    if (gaussian == null) {
      gaussian = ZigguratSampler.NormalizedGaussian.of(source);
    }
    return gaussian.sample();
  }

  @Override
  public double nextGaussian(double mean, double deviation) {
    return mean + deviation * nextGaussian();
  }
}
