package dev.seldom.networks;

import java.io.Serializable;

/**
 * A kind of customer, made by {@link Network#customerClass}.
 *
 * @param priority the higher goes first, at stations that serve by priority
 */
public record CustomerClass(String name, int priority) implements Serializable {}
