package dev.seldom.benchmarks;

import dev.seldom.Seldom;
import dev.seldom.run.Result;
import dev.seldom.run.Settings;
import dev.seldom.run.Status;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/**
 * Times RESTART to 10% on one thread, pilots included, and then on two threads. Each time is the
 * median over three seeds, after a run that warms up the JVM. Arguments name other cases.
 */
public final class RestartOneThread {
  private static final List<String> CASES =
      List.of("feedback2-hyp-erl", "mesh7a-exp-exp", "tandem3a-exp-exp", "mesh15-exp-exp");
  private static final int SEEDS = 3;

  private RestartOneThread() {}

  public static void main(String[] arguments) {
    Seldom seldom = Seldom.create();
    System.out.println("| Case | One thread, s | Two threads, s | Speed-up |");
    System.out.println("|---|---|---|---|");
    for (String name : arguments.length == 0 ? CASES : List.of(arguments)) {
      RestartCase one = RestartCase.named(name);
      seconds(seldom, one, 2, 0);
      double alone = medianSeconds(seldom, one, 1);
      double paired = medianSeconds(seldom, one, 2);
      System.out.printf(
          Locale.ROOT, "| %s | %.2f | %.2f | %.2f |%n", name, alone, paired, alone / paired);
    }
  }

  private static double medianSeconds(Seldom seldom, RestartCase one, int threads) {
    return IntStream.rangeClosed(1, SEEDS)
        .mapToDouble(seed -> seconds(seldom, one, threads, seed))
        .sorted()
        .toArray()[SEEDS / 2];
  }

  private static double seconds(Seldom seldom, RestartCase one, int threads, int seed) {
    Settings settings =
        Settings.defaults().withSeed(seed).withThreads(threads).withMaxTime(Duration.ofMinutes(5));
    Result result = one.answer(seldom, settings);
    if (result.status() != Status.CONVERGED) {
      throw new IllegalStateException(one.name() + " did not converge: " + result);
    }
    return result.seconds();
  }
}
