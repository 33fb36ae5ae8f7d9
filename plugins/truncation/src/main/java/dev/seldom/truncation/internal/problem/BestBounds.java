package dev.seldom.truncation.internal.problem;

import dev.seldom.run.Interval;
import dev.seldom.spi.Budget;
import dev.seldom.spi.Solution;
import dev.seldom.toolkit.internal.chain.Capacity;
import dev.seldom.toolkit.internal.target.Enclosure;
import java.util.List;

/** The best answer so far, which outlives a computation that is cut short. */
public final class BestBounds {
  private final Budget budget;
  private final double precision;
  private BoundedValue answer;
  private long states;

  public BestBounds(ChainProblem problem, Budget budget) {
    this.budget = budget;
    precision = problem.precision();
    answer = BoundedValue.unknown(problem.question());
  }

  public BoundedValue answer() {
    return answer;
  }

  public long states() {
    return states;
  }

  public boolean isMet() {
    return answer.meets(precision);
  }

  /** Takes a newer answer, and shows it to whoever is watching. */
  public void update(BoundedValue newer, long statesHeld) {
    replace(newer.after(answer), statesHeld);
  }

  /** As {@link #update}, but forgets the earlier bounds. */
  public void replace(BoundedValue newer, long statesHeld) {
    answer = newer;
    states = Math.max(states, statesHeld);
    budget.report(solution());
  }

  /** Falls back on limits that are proven, until the next answer comes. */
  public void suspend(double guess, Enclosure proven) {
    answer = new BoundedValue(guess, proven, proven.width(), Interval.BOUNDS, List.of());
  }

  public void note(String note) {
    answer = answer.noting(note);
  }

  /** Runs a computation, and tells whether it came to its end. If not, the answer says why. */
  public boolean attempt(Runnable computation) {
    try {
      computation.run();
      return true;
    } catch (WorkBudget.Exhausted stop) {
      noteUnlessMet(stop.reason());
    } catch (OutOfMemoryError | Capacity.Exceeded crowded) {
      // The estimates of memory know nothing of the heap's other users. The arrays are free again.
      noteUnlessMet(WorkBudget.NO_MEMORY);
    }
    return false;
  }

  public Solution solution() {
    return answer.toSolution(precision, states);
  }

  private void noteUnlessMet(String reason) {
    if (!isMet()) {
      note(reason);
    }
  }
}
