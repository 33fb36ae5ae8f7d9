package dev.seldom.networks.internal.structure;

import dev.seldom.toolkit.internal.format1.FormerName;
import java.io.Serializable;

/** A class of customers. The higher priority goes first. */
@FormerName("dev.seldom.networks.CustomerClass")
public record JobClass(String name, int priority) implements Serializable {}
