package dev.seldom.internal.auto;

import dev.seldom.internal.run.Outcome;

/**
 * The outcome that is reported.
 *
 * @param reason what was chosen and why, in a line; empty if the user chose
 */
public record Choice(Outcome outcome, String reason) {}
