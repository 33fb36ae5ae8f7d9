package dev.seldom.antcolony.internal;

import dev.seldom.testkit.EstimatorContract;

class AntColonyContractTest extends EstimatorContract {
  @Override
  protected String method() {
    return "ant-colony";
  }
}
