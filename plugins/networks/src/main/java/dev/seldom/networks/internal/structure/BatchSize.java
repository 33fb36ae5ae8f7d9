package dev.seldom.networks.internal.structure;

import dev.seldom.toolkit.internal.format1.FormerName;
import java.io.Serializable;

/** A number of customers who come together, and its probability. */
@FormerName("dev.seldom.networks.Arrivals$Batch")
public record BatchSize(int size, double probability) implements Serializable {}
