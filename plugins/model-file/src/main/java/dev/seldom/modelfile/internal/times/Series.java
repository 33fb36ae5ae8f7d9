package dev.seldom.modelfile.internal.times;

/**
 * What a file of measured times holds.
 *
 * @param times in the model's unit: durations in the file's order, or gaps from the earliest on
 * @param fromTimestamps whether they are the n - 1 gaps between n moments
 */
@SuppressWarnings("ArrayRecordComponent") // There may be millions, and they are never compared.
public record Series(double[] times, boolean fromTimestamps) {}
