package dev.seldom.examples;

import dev.seldom.run.Study;
import dev.seldom.testkit.BehaviorContract;
import java.util.Map;

class PortContractTest extends BehaviorContract {
  @Override
  protected Study study() {
    return new Port().study(Map.of("limit", "8000"));
  }
}
