package dev.seldom.testkit;

class WeightWindowsContractTest extends EstimatorContract {
  @Override
  protected String method() {
    return "weight-windows";
  }
}
