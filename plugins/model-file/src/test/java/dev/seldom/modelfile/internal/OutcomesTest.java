package dev.seldom.modelfile.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

class OutcomesTest {
  private static final String MODEL =
      """
      variables: {x: {}}
      events:
        e: {after: {rate: 1}, outcomes: [{probability: FIRST, change: {x: 1}}, {probability: 0.3}]}
      questions:
        q: {mean-time-to: x == 9}
      """;

  @Test
  void aRareRestIsAnOutcomeAndRoundingIsNot() {
    assertThat(outcomes("0.7 - 1e-12")).isEqualTo(3);
    assertThat(outcomes("0.1 * 7")).isEqualTo(2);
  }

  @Test
  void aSumThatGrowsAboveOneEndsTheRun() {
    String model = MODEL.replace("FIRST", "(1 + x) / 4");
    assertThatThrownBy(() -> QuickAnswers.check(Models.read(model), model))
        .hasMessageContaining("m.yaml:3")
        .hasMessageContaining("sum at most 1");
  }

  private static int outcomes(String first) {
    return Models.read(MODEL.replace("FIRST", first)).model().clocks().get(0).outcomes().size();
  }
}
