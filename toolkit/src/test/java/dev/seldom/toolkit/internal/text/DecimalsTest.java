package dev.seldom.toolkit.internal.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.RoundingMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DecimalsTest {
  @ParameterizedTest
  @CsvSource({
    "0.5, HALF_EVEN, 0.500, 0.5",
    "1.2e-9, HALF_EVEN, 1.20e-9, 1.2e-9",
    "9.996e-5, HALF_EVEN, 1.00e-4, 1e-4",
    "1e-10, HALF_EVEN, 1.00e-10, 1e-10",
    "100, HALF_EVEN, 100, 100",
    "12345.6, HALF_EVEN, 12346, 12346",
    "0.12399, FLOOR, 0.123, 0.123",
    "-0.12301, FLOOR, -0.124, -0.124",
    "1230001, CEILING, 1.24e6, 1.24e6",
    "NaN, HALF_EVEN, unknown, unknown"
  })
  void roundsToThreeDigits(double value, RoundingMode mode, String rounded, String trimmed) {
    assertThat(Decimals.rounded(value, 3, mode)).isEqualTo(rounded);
    assertThat(Decimals.trimmed(value, 3, mode)).isEqualTo(trimmed);
  }
}
