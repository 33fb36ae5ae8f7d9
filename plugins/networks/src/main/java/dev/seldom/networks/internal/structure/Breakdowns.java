package dev.seldom.networks.internal.structure;

import dev.seldom.toolkit.internal.format1.FormerName;
import java.io.Serializable;

/** The times for which each server works and is repaired. */
@FormerName("dev.seldom.networks.Station$Breakdowns")
public record Breakdowns(TimeLaw uptime, TimeLaw repair) implements Serializable {}
