package dev.seldom.testkit;

import dev.seldom.model.Model;
import dev.seldom.run.Query;

/** A question whose exact answer is known. */
public record KnownAnswer(Model model, Query query, double value) {}
