package dev.seldom.cli.internal.output;

import dev.seldom.run.Result;
import dev.seldom.run.Status;
import java.util.List;

/** What the process tells the script that started it. */
public final class ExitStatus {
  public static final int SUCCESS = 0;
  public static final int FAULT = 1;
  public static final int BAD_INPUT = 2;
  public static final int NOT_CONVERGED = 3;

  private ExitStatus() {}

  public static int of(List<Result> results) {
    boolean converged = results.stream().allMatch(result -> result.status() == Status.CONVERGED);
    return converged ? SUCCESS : NOT_CONVERGED;
  }
}
