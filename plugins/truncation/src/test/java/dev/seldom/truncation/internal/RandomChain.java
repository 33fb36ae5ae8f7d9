package dev.seldom.truncation.internal;

import dev.seldom.internal.kernel.CompilingKernel;
import dev.seldom.model.Clock;
import dev.seldom.model.Expr;
import dev.seldom.model.Model;
import dev.seldom.model.Question;
import dev.seldom.model.Variable;
import dev.seldom.truncation.internal.problem.ChainProblem;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.apache.commons.math3.dfp.Dfp;
import org.apache.commons.math3.dfp.DfpField;
import org.apache.commons.math3.linear.FieldLUDecomposition;
import org.apache.commons.math3.linear.FieldMatrix;
import org.apache.commons.math3.linear.FieldVector;
import org.apache.commons.math3.linear.MatrixUtils;

/**
 * A small chain on one variable that starts at 0, with direct solutions to 80 digits. Each state
 * leads to the next, and the last back to 0, so it is irreducible.
 */
final class RandomChain {
  private static final DfpField DIGITS = new DfpField(80);

  final int size;
  final Variable x;
  private final double[][] rates;
  private final Model model;

  /** Draws a chain whose rates span this many powers of ten. */
  RandomChain(long seed, double decades) {
    RandomGenerator random = new SplittableRandom(seed);
    size = random.nextInt(3, 10);
    rates = new double[size][size];
    Model.Builder builder = Model.builder("random");
    x = builder.variable("x", 0, 0, size - 1);
    for (int from = 0; from < size; from++) {
      for (int to = 0; to < size; to++) {
        if (to == (from + 1) % size || (to <= from + 2 && random.nextInt(3) == 0)) {
          rates[from][to] = Math.pow(10, -decades * random.nextDouble());
          builder.clock(
              Clock.withRate(from + ">" + to, rates[from][to])
                  .when(x.isEqualTo(from))
                  .then(x.add(to - from)));
        }
      }
    }
    model = builder.build();
  }

  Expr isLast() {
    return x.atLeast(size - 1);
  }

  ChainProblem problem(Question question) {
    return new ChainProblem(model, question, new CompilingKernel().chain(model, question), 1e-9);
  }

  /** The chance of reaching the last state before an event leads to 0. */
  double lastBeforeFirst() {
    FieldMatrix<Dfp> system = generator(false).getSubMatrix(0, size - 2, 0, size - 2);
    for (int from = 0; from < size - 1; from++) {
      system.addToEntry(from, 0, DIGITS.newDfp(-rates[from][0]));
    }
    return -solve(system, generator(false).getColumnVector(size - 1).getSubVector(0, size - 1), 0);
  }

  double meanTimeToLast() {
    FieldMatrix<Dfp> system = generator(false).getSubMatrix(0, size - 2, 0, size - 2);
    return -solve(
        system, system.getColumnVector(0).mapMultiply(DIGITS.getZero()).mapAdd(DIGITS.getOne()), 0);
  }

  double stationary(int state) {
    FieldMatrix<Dfp> system = generator(false).transpose();
    FieldVector<Dfp> right = system.getColumnVector(0).mapMultiply(DIGITS.getZero());
    system.setRowVector(0, right.mapAdd(DIGITS.getOne()));
    right.setEntry(0, DIGITS.getOne());
    return solve(system, right, state);
  }

  /** The chance of being in the last state at a time, from the matrix exponential. */
  double inLastAt(double time, boolean absorbing) {
    int squarings = 14 + Math.max(0, Math.getExponent(time));
    FieldMatrix<Dfp> step =
        generator(absorbing).scalarMultiply(DIGITS.newDfp(Math.scalb(time, -squarings)));
    FieldMatrix<Dfp> term = MatrixUtils.createFieldIdentityMatrix(DIGITS, size);
    FieldMatrix<Dfp> sum = term;
    for (int k = 1; k <= 12; k++) {
      term = term.multiply(step).scalarMultiply(DIGITS.getOne().divide(k));
      sum = sum.add(term);
    }
    for (int i = 0; i < squarings; i++) {
      sum = sum.multiply(sum);
    }
    return sum.getEntry(0, size - 1).toDouble();
  }

  private FieldMatrix<Dfp> generator(boolean absorbing) {
    FieldMatrix<Dfp> generator = MatrixUtils.createFieldMatrix(DIGITS, size, size);
    for (int from = 0; from < (absorbing ? size - 1 : size); from++) {
      for (int to = 0; to < size; to++) {
        generator.addToEntry(from, to, DIGITS.newDfp(rates[from][to]));
        generator.addToEntry(from, from, DIGITS.newDfp(-rates[from][to]));
      }
    }
    return generator;
  }

  private static double solve(FieldMatrix<Dfp> system, FieldVector<Dfp> right, int entry) {
    return new FieldLUDecomposition<>(system).getSolver().solve(right).getEntry(entry).toDouble();
  }
}
