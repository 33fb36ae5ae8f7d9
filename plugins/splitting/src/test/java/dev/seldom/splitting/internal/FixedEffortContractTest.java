package dev.seldom.splitting.internal;

import dev.seldom.testkit.EstimatorContract;

class FixedEffortContractTest extends EstimatorContract {
  @Override
  protected String method() {
    return "fixed-effort";
  }
}
