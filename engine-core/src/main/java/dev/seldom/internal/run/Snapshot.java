package dev.seldom.internal.run;

import dev.seldom.spi.Plan;

/**
 * All that is needed to go on sampling after a break.
 *
 * @param choice why {@code auto} chose the method, or empty
 * @param otherEvents the events of pilots, of the warm-up and of rival methods
 * @param ledger the merged batches, as {@link Ledger#write} writes them, in Base64
 */
public record Snapshot(
    String method, String choice, Plan plan, Notes notes, long otherEvents, String ledger) {}
