package dev.seldom.internal.run;

/**
 * How a question ended.
 *
 * @param choice why {@code auto} chose the method, or empty
 */
public record Conclusion(Outcome outcome, String choice, long events) {}
