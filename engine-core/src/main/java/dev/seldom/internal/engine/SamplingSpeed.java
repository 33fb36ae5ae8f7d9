package dev.seldom.internal.engine;

import dev.seldom.internal.run.Activity;
import org.jspecify.annotations.Nullable;

/** Measures the events per second since the present method was first seen sampling. */
final class SamplingSpeed {
  private @Nullable Start start;

  private record Start(String method, long events, double seconds) {}

  /** Notes how far the run is, and gives the time for the events that it still needs, or NaN. */
  double secondsNeeded(Activity now, long events, double seconds) {
    if (!now.isSampling()) {
      start = null;
      return Double.NaN;
    }
    if (start == null || !start.method().equals(now.method())) {
      start = new Start(now.method(), events, seconds);
    }
    double needed =
        now.eventsNeeded() * (seconds - start.seconds()) / (double) (events - start.events());
    return Double.isFinite(needed) ? needed : Double.NaN;
  }
}
