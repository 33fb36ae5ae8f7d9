package dev.seldom.truncation.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.seldom.model.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class StateTableTest {
  @Test
  void keepsNumbersAndStatesWhileVariablesOutgrowTheirBits() {
    List<Variable> variables =
        IntStream.range(0, 20)
            .mapToObj(
                v ->
                    new Variable("v" + v, v, 0, v == 3 ? Integer.MIN_VALUE : 0, Variable.UNLIMITED))
            .toList();
    StateTable table = new StateTable(variables);
    RandomGenerator random = new SplittableRandom(1);
    List<int[]> states = new ArrayList<>();
    for (int number = 0; number < 3000; number++) {
      int[] state = random.ints(20, 0, 1 << (1 + number / 100)).toArray();
      state[3] = -number;
      states.add(state);
      assertThat(table.intern(state)).isEqualTo(number);
    }

    int[] read = new int[20];
    for (int number = 0; number < states.size(); number++) {
      table.read(number, read);
      assertThat(read).isEqualTo(states.get(number));
      assertThat(table.intern(read)).isEqualTo(number);
    }
  }
}
