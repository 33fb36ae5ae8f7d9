package dev.seldom.truncation.internal.checker;

import dev.seldom.truncation.internal.builder.FrontierExplorer;
import dev.seldom.truncation.internal.problem.BoundedValue;

/** The solution of a question on the states explored so far, in steps that sharpen it. */
public interface ModelChecker {

  BoundedValue advance();

  /** Whether more steps would add nothing. */
  boolean isFinished();

  /** Tells an explorer where probability left the states that were solved. */
  void reportOutflow(FrontierExplorer explorer);

  /** The analysis of a question that needs no computing. */
  record Known(BoundedValue answer) implements ModelChecker {
    @Override
    public BoundedValue advance() {
      return answer;
    }

    @Override
    public boolean isFinished() {
      return true;
    }

    @Override
    public void reportOutflow(FrontierExplorer explorer) {}
  }
}
