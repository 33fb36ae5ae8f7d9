package dev.seldom.toolkit.internal.format1;

import dev.seldom.model.Model;
import java.io.Serializable;

/**
 * Attached to a model that release 0.1.0 built differently from the same description. A run saved
 * by that release goes on with its own model, since its plan and batches hold for no other.
 */
public record FormerModel(Model model) implements Serializable {}
