package dev.seldom.run;

import java.util.Optional;

/**
 * Whether a method can answer a question.
 *
 * @param refusal why it cannot, or empty if it can
 */
public record Assessment(String method, Optional<String> refusal) {
  public boolean applies() {
    return refusal.isEmpty();
  }
}
