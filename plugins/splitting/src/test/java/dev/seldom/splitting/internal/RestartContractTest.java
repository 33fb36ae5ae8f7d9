package dev.seldom.splitting.internal;

import dev.seldom.testkit.EstimatorContract;

class RestartContractTest extends EstimatorContract {
  @Override
  protected String method() {
    return "restart";
  }
}
