package dev.seldom.internal.stats;

import java.util.List;
import java.util.Optional;

/**
 * What a sample says.
 *
 * @param estimate empty if the event was not seen
 * @param shrinkable the half-width over the estimate, without what more batches would not cure
 * @param precise whether the interval is as narrow as was asked
 * @param ample whether enough batches saw the event to trust an interval
 * @param failures the diagnostics that failed, each with its cause and what to try
 */
public record Verdict(
    Optional<Estimate> estimate,
    double shrinkable,
    boolean precise,
    boolean ample,
    List<String> failures) {

  /** Whether the sample is large enough, whatever the diagnostics say. */
  public boolean isSufficient() {
    return precise && ample;
  }
}
