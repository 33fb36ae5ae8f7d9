package dev.seldom.internal.ways;

import dev.seldom.spi.Pilot;

/** The pilot that the engine gives to its own methods. */
public interface SurveyingPilot extends Pilot {
  /** What plain runs show of the question, shared with the other methods and the audit. */
  Survey survey();
}
