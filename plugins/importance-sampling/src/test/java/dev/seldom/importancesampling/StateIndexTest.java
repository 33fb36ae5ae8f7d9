package dev.seldom.importancesampling;

import static org.assertj.core.api.Assertions.assertThat;

import dev.seldom.spi.Plan;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class StateIndexTest {
  @Test
  void agreesWithAMapAndSurvivesAPlan() {
    SplittableRandom random = new SplittableRandom(1);
    StateIndex index = new StateIndex(3);
    Map<List<Integer>, Integer> expected = new HashMap<>();
    for (int i = 0; i < 20_000; i++) {
      int[] state = random.ints(3, -12, 12).toArray();
      List<Integer> key = Arrays.stream(state).boxed().toList();
      assertThat(index.indexOf(state)).isEqualTo(expected.getOrDefault(key, -1));
      expected.putIfAbsent(key, expected.size());
      assertThat(index.add(state)).isEqualTo(expected.get(key));
    }
    StateIndex copy = StateIndex.from(index.storeIn(Plan.empty(), "states"), "states");
    assertThat(copy.size()).isEqualTo(expected.size());
    expected.forEach(
        (key, number) ->
            assertThat(Arrays.stream(copy.get(number, new int[3])).boxed().toList())
                .isEqualTo(key));
  }

  @Test
  void holdsTheOneStateOfAModelWithoutVariables() {
    StateIndex index = new StateIndex(0);
    index.add(new int[0]);
    index.add(new int[0]);
    assertThat(StateIndex.from(index.storeIn(Plan.empty(), "s"), "s").size()).isEqualTo(1);
  }
}
