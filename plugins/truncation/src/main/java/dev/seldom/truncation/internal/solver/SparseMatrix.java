package dev.seldom.truncation.internal.solver;

/** A square matrix in compressed rows, with nothing on its diagonal. */
public final class SparseMatrix {
  /** Where each row begins; one more entry ends the last. */
  public final int[] start;

  public final int[] column;
  public final double[] value;

  public SparseMatrix(int[] start, int[] column, double[] value) {
    this.start = start;
    this.column = column;
    this.value = value;
  }

  public int size() {
    return start.length - 1;
  }

  public int entries() {
    return start[size()];
  }

  /** The work of one product with a vector. */
  public long sweepCost() {
    return entries() + 2L * size();
  }

  double rowSum(int row) {
    double sum = 0;
    for (int e = start[row]; e < start[row + 1]; e++) {
      sum += value[e];
    }
    return sum;
  }

  public double rowTimes(int row, double[] vector) {
    double sum = 0;
    for (int e = start[row], end = start[row + 1]; e < end; e++) {
      sum += value[e] * vector[column[e]];
    }
    return sum;
  }

  public SparseMatrix transposed() {
    int[] starts = new int[start.length];
    for (int e = 0; e < entries(); e++) {
      starts[column[e] + 1]++;
    }
    for (int row = 0; row < size(); row++) {
      starts[row + 1] += starts[row];
    }
    int[] next = starts.clone();
    SparseMatrix result = new SparseMatrix(starts, new int[entries()], new double[entries()]);
    for (int row = 0; row < size(); row++) {
      for (int e = start[row]; e < start[row + 1]; e++) {
        int place = next[column[e]]++;
        result.column[place] = row;
        result.value[place] = value[e];
      }
    }
    return result;
  }

  /** The first row of each block that a thread may take, then the size. Only the size sets them. */
  public int[] blocks() {
    int count = 1;
    if (entries() >= 150_000) {
      count = entries() < 2_000_000 ? 2 : 4;
    }
    int[] limits = new int[count + 1];
    for (int block = 1; block <= count; block++) {
      limits[block] = (int) ((long) size() * block / count);
    }
    return limits;
  }
}
