package dev.seldom.crossentropy.internal;

import dev.seldom.testkit.EstimatorContract;

class CrossEntropyContractTest extends EstimatorContract {
  @Override
  protected String method() {
    return "cross-entropy";
  }
}
