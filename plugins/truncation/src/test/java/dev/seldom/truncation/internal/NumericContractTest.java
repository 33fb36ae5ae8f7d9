package dev.seldom.truncation.internal;

import dev.seldom.testkit.EstimatorContract;

class NumericContractTest extends EstimatorContract {
  @Override
  protected String method() {
    return "numeric";
  }
}
