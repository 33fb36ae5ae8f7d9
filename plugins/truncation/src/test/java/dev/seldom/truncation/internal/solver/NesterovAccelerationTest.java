package dev.seldom.truncation.internal.solver;

import static org.assertj.core.api.Assertions.assertThat;

import dev.seldom.toolkit.internal.target.Enclosure;
import dev.seldom.truncation.internal.FixedBudget;
import org.junit.jupiter.api.Test;

class NesterovAccelerationTest {
  private static final int STATES = 300;
  private static final double LOAD = 0.9;

  @Test
  void boundsTheFarEndOfASlowChainInFewTerms() {
    double exact = Math.pow(LOAD, STATES - 1) * (1 - LOAD) / (1 - Math.pow(LOAD, STATES));
    GaussSeidel sweeps = new GaussSeidel(queue(), FixedBudget.plenty());

    Enclosure share = Enclosure.ANY;
    for (int term = 0; term < 200; term++) {
      OccupancyBounds time = sweeps.advance();
      share = time.of(STATES - 1).over(time.total()).widened(1e-13);
      assertThat(exact).isBetween(share.lower(), share.upper());
    }

    assertThat(share.width()).isLessThan(1e-6 * exact);
  }

  private static SparseMatrix queue() {
    SparseMatrix rates =
        new SparseMatrix(new int[STATES + 1], new int[2 * STATES], new double[2 * STATES]);
    for (int row = 0, entry = 0; row < STATES; row++) {
      for (int next : new int[] {row - 1, row + 1}) {
        if (next >= 0 && next < STATES) {
          rates.column[entry] = next;
          rates.value[entry++] = next > row ? LOAD : 1;
        }
      }
      rates.start[row + 1] = entry;
    }
    return rates;
  }
}
