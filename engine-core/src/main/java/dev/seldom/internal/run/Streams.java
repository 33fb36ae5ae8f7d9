package dev.seldom.internal.run;

import dev.seldom.internal.kernel.RandomStream;
import dev.seldom.internal.ways.Survey;
import java.util.random.RandomGenerator;

/** Gives each piece of work the random numbers that follow from the seed and from what it is. */
public final class Streams {
  private static final long SURVEY = 1;
  private static final long PILOT = 2;
  private static final long BATCH = 3;
  private static final long RACE = 4;
  private static final long SAMPLE = 5;

  private Streams() {}

  static RandomGenerator survey(long seed, int part) {
    return part == Survey.WARM_UP
        ? RandomStream.of(seed, SURVEY)
        : RandomStream.of(seed, SURVEY, part);
  }

  /** Round 0 is the pilot's own work, and each call for parallel jobs is a further round. */
  static RandomGenerator pilot(long seed, String method, long round, long job) {
    return RandomStream.of(seed, PILOT, method.hashCode(), round, job);
  }

  /** The seed for the batches of a race, which are no part of the answer. */
  static long raceSeed(long seed) {
    return RandomStream.of(seed, RACE).nextLong();
  }

  /** The seed for one of the independent samples of a search. */
  public static long sampleSeed(long seed, int number) {
    return RandomStream.of(seed, SAMPLE, number).nextLong();
  }

  static RandomGenerator batch(long seed, String method, long index) {
    return RandomStream.of(seed, BATCH, method.hashCode(), index);
  }
}
