package dev.seldom.truncation.internal.numeric;

import dev.seldom.testkit.EstimatorContract;

class NumericContractTest extends EstimatorContract {
  @Override
  protected String method() {
    return "numeric";
  }
}
