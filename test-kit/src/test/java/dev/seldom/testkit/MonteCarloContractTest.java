package dev.seldom.testkit;

class MonteCarloContractTest extends EstimatorContract {
  @Override
  protected String method() {
    return "monte-carlo";
  }
}
