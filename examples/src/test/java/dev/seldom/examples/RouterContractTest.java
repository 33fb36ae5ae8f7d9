package dev.seldom.examples;

import dev.seldom.run.Study;
import dev.seldom.testkit.BehaviorContract;
import java.util.Map;

class RouterContractTest extends BehaviorContract {
  @Override
  protected Study study() {
    return new Router().study(Map.of("buffer", "6000", "deadline", "0.14"));
  }
}
