package dev.seldom.truncation.internal;

import dev.seldom.spi.Budget;
import dev.seldom.spi.Pilot;
import dev.seldom.spi.Solution;
import dev.seldom.truncation.internal.problem.WorkBudget;
import java.util.ArrayList;
import java.util.List;

/** A budget with a limit on work alone, which keeps what is reported to it. */
public final class FixedBudget implements Budget {
  final List<Solution> reports = new ArrayList<>();
  private final long limit;
  private long spent;

  public FixedBudget(long limit) {
    this.limit = limit;
  }

  public static WorkBudget plenty() {
    return new WorkBudget(new FixedBudget(Long.MAX_VALUE));
  }

  public long spent() {
    return spent;
  }

  @Override
  public int threads() {
    return 1;
  }

  @Override
  public void spend(long work) {
    spent += work;
  }

  @Override
  public long remaining() {
    return Math.max(0, limit - spent);
  }

  @Override
  public boolean isSpent() {
    return spent >= limit;
  }

  @Override
  public void report(Solution soFar) {
    reports.add(soFar);
  }

  @Override
  public Pilot pilot() {
    throw new UnsupportedOperationException("These tests run no pilots");
  }
}
