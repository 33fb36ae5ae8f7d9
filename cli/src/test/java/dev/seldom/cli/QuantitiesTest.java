package dev.seldom.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.seldom.model.InputException;
import dev.seldom.toolkit.internal.text.Decimals;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class QuantitiesTest {
  @ParameterizedTest
  @CsvSource({"500ms, PT0.5S", "1.5, PT1.5S", "60s, PT1M", "5m, PT5M", "2h, PT2H", "1d, PT24H"})
  void readsTimes(String text, Duration time) {
    assertThat(Quantities.duration("--max-time", text)).isEqualTo(time);
  }

  @Test
  void readsPercentages() {
    assertThat(Quantities.share("--precision", "0.5%")).isEqualTo(0.005);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "L=10:50:20|10 30 50",
        "L=0.1:0.3:0.1|0.1 0.2 0.3",
        "L=3:1:-1|3 2 1",
        "L=1:2|1 2",
        "L=1:4:2|1 3",
        "L=1, 1/3|1 1/3"
      })
  void readsSweeps(String text, String values) {
    assertThat(String.join(" ", Sweep.parse(text).values())).isEqualTo(values);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"L", "=1", "L=", "L=1,,2", "L=1:", "L=1:2:0", "L=1:2:3:4", "L=0:1:1e-999"})
  void refusesOtherSweeps(String text) {
    assertThatThrownBy(() -> Sweep.parse(text)).isInstanceOf(InputException.class);
  }

  @ParameterizedTest
  @CsvSource({
    "2.8749e-25, 2.87e-25",
    "9.999e-7, 1.00e-6",
    "0.5, 0.500",
    "12345.6, 12346",
    "-0.0012345, -0.00123",
    "NaN, unknown"
  })
  void roundsToThreeDigits(double value, String text) {
    assertThat(Decimals.rounded(value, 3)).isEqualTo(text);
  }
}
