package dev.seldom.networks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.seldom.internal.kernel.CompilingKernel;
import dev.seldom.internal.kernel.RandomStream;
import dev.seldom.model.Expr;
import dev.seldom.model.Model;
import dev.seldom.model.Question;
import dev.seldom.sim.Chain;
import dev.seldom.sim.Kernel;
import dev.seldom.sim.Trajectory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;

/** Answers long-run questions with the kernel alone: by a direct solve, and by simulation. */
final class Answers {
  private static final Kernel KERNEL = new CompilingKernel();
  private static final int STRETCHES = 30;
  private static final int STRETCH = 10_000;

  private Answers() {}

  static Trajectory start(Model model, Question question) {
    return KERNEL.simulator(model, question).start(RandomStream.of(7), events -> {});
  }

  /** The states that a small chain can reach, the first one first. */
  static List<List<Integer>> states(Model model) {
    Chain chain = KERNEL.chain(model, Question.average(Expr.of(1)));
    List<List<Integer>> states = new ArrayList<>(List.of(boxed(model.initialState())));
    Set<List<Integer>> seen = new HashSet<>(states);
    for (int i = 0; i < states.size(); i++) {
      for (int t = chain.expand(unboxed(states.get(i))) - 1; t >= 0; t--) {
        if (seen.add(boxed(chain.successor(t)))) {
          states.add(boxed(chain.successor(t)));
        }
      }
      assertThat(states).hasSizeLessThan(1000);
    }
    return states;
  }

  static double exact(Model model, Question question) {
    Chain chain = KERNEL.chain(model, question);
    List<List<Integer>> states = states(model);
    int size = states.size();
    RealMatrix balance = new Array2DRowRealMatrix(size, size);
    RealVector reward = new ArrayRealVector(size);
    RealVector exposure = new ArrayRealVector(size);
    for (int from = 0; from < size; from++) {
      for (int t = chain.expand(unboxed(states.get(from))) - 1; t >= 0; t--) {
        balance.addToEntry(states.indexOf(boxed(chain.successor(t))), from, chain.rate(t));
        balance.addToEntry(from, from, -chain.rate(t));
      }
      reward.setEntry(from, chain.rewardRate());
      exposure.setEntry(from, chain.exposureRate());
    }
    balance.setRowVector(0, new ArrayRealVector(size, 1.0));
    RealVector unit = new ArrayRealVector(size);
    unit.setEntry(0, 1);
    RealVector stationary = new LUDecomposition(balance).getSolver().solve(unit);
    return stationary.dotProduct(reward) / stationary.dotProduct(exposure);
  }

  static void assertExact(Model model, Question question, double expected) {
    assertThat(exact(model, question)).isCloseTo(expected, within(1e-8 * expected));
  }

  static void assertSimulated(Model model, Question question, double expected) {
    assertSimulated(model, question, expected, STRETCH);
  }

  static void assertSimulated(Model model, Question question, double expected, int stretch) {
    Trajectory run = start(model, question);
    run.advance(stretch);
    SummaryStatistics stretches = new SummaryStatistics();
    for (int i = 0; i < STRETCHES; i++) {
      run.clearScore();
      run.advance(stretch);
      stretches.addValue(run.reward() / run.exposure());
    }
    double error = stretches.getStandardDeviation() / Math.sqrt(STRETCHES);
    assertThat(error)
        .as("a standard error small enough to tell")
        .isLessThanOrEqualTo(0.05 * expected);
    assertThat(stretches.getMean())
        .as("%s", question)
        .isCloseTo(expected, within(4 * error + 1e-3 * expected));
  }

  private static List<Integer> boxed(int[] state) {
    return Arrays.stream(state).boxed().toList();
  }

  private static int[] unboxed(List<Integer> state) {
    return state.stream().mapToInt(Integer::intValue).toArray();
  }
}
