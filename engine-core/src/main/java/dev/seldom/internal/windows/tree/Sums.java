package dev.seldom.internal.windows.tree;

/**
 * What a stretch of a main run has brought in, with all its retrials.
 *
 * @param reward where a run ends at the target, the number of hits
 * @param exposure 0 for replications, and otherwise the time or the occurrences of a signal
 * @param escapes the number of changes to the other regime
 */
public record Sums(double reward, double exposure, double escapes) {}
