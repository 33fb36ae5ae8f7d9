package dev.seldom.cli;

import dev.seldom.run.Result;
import dev.seldom.run.Status;
import java.util.List;

/** What the process tells the script that started it. */
final class ExitStatus {
  static final int SUCCESS = 0;
  static final int FAULT = 1;
  static final int BAD_INPUT = 2;
  static final int NOT_CONVERGED = 3;

  private ExitStatus() {}

  static int of(List<Result> results) {
    boolean converged = results.stream().allMatch(result -> result.status() == Status.CONVERGED);
    return converged ? SUCCESS : NOT_CONVERGED;
  }
}
