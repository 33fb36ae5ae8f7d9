package dev.seldom.toolkit.internal.text;

import java.io.Serializable;
import java.util.List;

/**
 * Attached to a model whose file asks to be run for several values of a parameter.
 *
 * @param values as texts for the model's reader
 */
public record SavedSweep(String parameter, List<String> values) implements Serializable {}
