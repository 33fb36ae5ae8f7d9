package dev.seldom.toolkit.internal.format1;

import dev.seldom.model.Model;
import dev.seldom.model.Question;
import dev.seldom.model.Signal;
import java.io.Serializable;
import java.util.List;
import java.util.Map;

/**
 * Attached to a model that release 0.1.0 built differently from the same description. A run saved
 * by that release goes on with its own model, since its plan and batches hold for no other.
 *
 * @param corrected the signals that it emitted too seldom. Questions about them begin anew
 * @param questions what that release asked in place of some questions
 */
public record FormerModel(Model model, List<Signal> corrected, Map<Question, Question> questions)
    implements Serializable {}
