package dev.seldom.truncation.internal;

/** The solution of a question on the states explored so far, in steps that sharpen it. */
interface Analysis {

  Answer advance();

  /** Whether more steps would add nothing. */
  boolean isFinished();

  /** Tells an explorer where probability left the states that were solved. */
  void spill(Explorer explorer);

  /** The analysis of a question that needs no computing. */
  record Known(Answer answer) implements Analysis {
    @Override
    public Answer advance() {
      return answer;
    }

    @Override
    public boolean isFinished() {
      return true;
    }

    @Override
    public void spill(Explorer explorer) {}
  }
}
