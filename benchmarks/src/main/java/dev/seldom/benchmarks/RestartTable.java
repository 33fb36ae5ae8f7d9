package dev.seldom.benchmarks;

import dev.seldom.Seldom;
import dev.seldom.run.Result;
import dev.seldom.run.Settings;
import dev.seldom.run.Status;
import java.time.Duration;
import java.util.DoubleSummaryStatistics;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * Times RESTART on the 80 cases of {@link RestartCase}: to 10%, pilots included, on two threads.
 * Each argument picks the cases whose names contain it, such as {@code tandem3a} or {@code
 * wei-log}.
 */
public final class RestartTable {
  private RestartTable() {}

  public static void main(String[] arguments) {
    Seldom seldom = Seldom.create();
    Settings settings =
        Settings.defaults().withSeed(1).withThreads(2).withMaxTime(Duration.ofMinutes(5));
    DoubleSummaryStatistics seconds = new DoubleSummaryStatistics();
    int converged = 0;
    System.out.println("| Case | L | Estimate | Status | Million events | Seconds |");
    System.out.println("|---|---|---|---|---|---|");
    for (RestartCase one : RestartCase.all()) {
      if (arguments.length == 0 || Stream.of(arguments).anyMatch(one.name()::contains)) {
        Result result = one.answer(seldom, settings);
        seconds.accept(result.seconds());
        converged += result.status() == Status.CONVERGED ? 1 : 0;
        System.out.printf(
            Locale.ROOT,
            "| %s | %d | %.2e | %s | %.0f | %.1f |%n",
            one.name(),
            one.level(),
            result.estimate(),
            result.status().name().toLowerCase(Locale.ROOT),
            result.events() / 1e6,
            result.seconds());
      }
    }
    System.out.printf(
        Locale.ROOT,
        "%n%d of %d cases converged, in %.1f s on average and %.1f s at most.%n",
        converged,
        seconds.getCount(),
        seconds.getAverage(),
        seconds.getMax());
  }
}
