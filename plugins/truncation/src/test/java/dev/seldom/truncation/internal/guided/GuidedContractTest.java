package dev.seldom.truncation.internal.guided;

import dev.seldom.testkit.EstimatorContract;

class GuidedContractTest extends EstimatorContract {
  @Override
  protected String method() {
    return "guided";
  }
}
