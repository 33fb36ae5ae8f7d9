package dev.seldom.truncation.internal;

import dev.seldom.testkit.EstimatorContract;

class GuidedContractTest extends EstimatorContract {
  @Override
  protected String method() {
    return "guided";
  }
}
