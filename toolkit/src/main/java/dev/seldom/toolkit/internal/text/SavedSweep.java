package dev.seldom.toolkit.internal.text;

import java.util.List;
import java.io.Serializable;

/**
 * Attached to a model whose file asks to be run for several values of a parameter.
 *
 * @param values as texts for the model's reader
 */
public record SavedSweep(String parameter, List<String> values) implements Serializable {}
