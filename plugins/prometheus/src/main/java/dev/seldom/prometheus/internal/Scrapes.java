package dev.seldom.prometheus.internal;

import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/**
 * A registry reads its gauges one after another, so a scrape that meets a change of phase can see
 * two phases of a question, or none. Such a scrape is taken again.
 */
final class Scrapes {
  private static final Pattern PHASE =
      Pattern.compile("(?md)^seldom_phase\\{phase=\"\\w+\",(.*)} (\\S+)$");

  private static final int MOST_REPEATS = 20;
  private static final long PAUSE_MILLIS = 2;

  /** There are no meters while the model is read. This is half of Prometheus's usual timeout. */
  private static final long WAIT_FOR_FIRST_NANOS = TimeUnit.SECONDS.toNanos(5);

  private Scrapes() {}

  /** A scrape in which each question has one phase, or the last if none comes soon. */
  static String withPhases(Supplier<String> scrape) {
    long began = System.nanoTime();
    String text = scrape.get();
    try {
      while (text.isEmpty() && System.nanoTime() - began < WAIT_FOR_FIRST_NANOS) {
        Thread.sleep(10 * PAUSE_MILLIS);
        text = scrape.get();
      }
      for (int repeat = 0; repeat < MOST_REPEATS && !hasOnePhaseEach(text); repeat++) {
        Thread.sleep(PAUSE_MILLIS);
        text = scrape.get();
      }
    } catch (InterruptedException closing) {
      Thread.currentThread().interrupt();
    }
    return text;
  }

  private static boolean hasOnePhaseEach(String text) {
    Map<String, Integer> raised = new HashMap<>();
    PHASE
        .matcher(text)
        .results()
        .forEach(
            line -> raised.merge(line.group(1), line.group(2).equals("1.0") ? 1 : 0, Integer::sum));
    return raised.values().stream().allMatch(count -> count == 1);
  }
}
