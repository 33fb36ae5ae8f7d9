package dev.seldom.truncation.internal;

import dev.seldom.spi.Budget;
import dev.seldom.spi.Solution;

/** The best answer so far, which outlives a computation that is cut short. */
final class Standing {
  private final Budget budget;
  private final double precision;
  private Answer answer;
  private long states;

  Standing(Problem problem, Budget budget) {
    this.budget = budget;
    precision = problem.precision();
    answer = Answer.unknown(problem.question());
  }

  Answer answer() {
    return answer;
  }

  long states() {
    return states;
  }

  boolean isMet() {
    return answer.meets(precision);
  }

  /** Takes a newer answer, and shows it to whoever is watching. */
  void update(Answer newer, long statesHeld) {
    replace(newer.after(answer), statesHeld);
  }

  /** As {@link #update}, but forgets the earlier bounds. */
  void replace(Answer newer, long statesHeld) {
    answer = newer;
    states = Math.max(states, statesHeld);
    budget.report(solution());
  }

  void note(String note) {
    answer = answer.noting(note);
  }

  /** Runs a computation, and tells whether it came to its end. If not, the answer says why. */
  boolean attempt(Runnable computation) {
    try {
      computation.run();
      return true;
    } catch (Means.Exhausted stop) {
      noteUnlessMet(stop.reason());
    } catch (OutOfMemoryError crowded) {
      // The estimates of memory know nothing of the heap's other users. The arrays are free again.
      noteUnlessMet(Means.NO_MEMORY);
    }
    return false;
  }

  Solution solution() {
    return answer.toSolution(precision, states);
  }

  private void noteUnlessMet(String reason) {
    if (!isMet()) {
      note(reason);
    }
  }
}
