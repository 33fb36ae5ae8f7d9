package dev.seldom.importancesampling;

import dev.seldom.testkit.EstimatorContract;

class ImportanceSamplingContractTest extends EstimatorContract {
  @Override
  protected String method() {
    return "importance-sampling";
  }
}
