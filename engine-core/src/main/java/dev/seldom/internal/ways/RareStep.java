package dev.seldom.internal.ways;

/**
 * A step that plain runs hardly take.
 *
 * @param name what it is, as the subject of a sentence
 * @param frequency roughly how often it occurs for each event of a plain run; 0 if it was not seen
 */
public record RareStep(String name, double frequency) {}
