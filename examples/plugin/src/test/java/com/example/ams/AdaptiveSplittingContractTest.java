package com.example.ams;

import dev.seldom.testkit.EstimatorContract;

class AdaptiveSplittingContractTest extends EstimatorContract {
  @Override
  protected String method() {
    return "adaptive-splitting";
  }
}
