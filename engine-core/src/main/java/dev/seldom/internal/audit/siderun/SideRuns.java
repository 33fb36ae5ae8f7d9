package dev.seldom.internal.audit.siderun;

import dev.seldom.internal.audit.ways.Ways;
import dev.seldom.model.Expr;
import dev.seldom.spi.Pilot;
import dev.seldom.spi.Work;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Side runs for every alternative of a target, with the effort where it narrows the sum most. */
public final class SideRuns {
  /** Each alternative has this many independent runs, whatever the number of threads. */
  private static final int RUNS = 2;

  /** The first steps of each run, which give every group of batches at least one. */
  private static final long FIRST_STEPS = 180_000;

  /** An alternative that has not scored in this many steps is taken to be out of reach. */
  private static final long FRUITLESS_STEPS = 1_500_000;

  private static final double GROWTH = 0.4;

  private final List<Alternative> alternatives;
  private final double lightest;
  private final double precision;

  /**
   * Side runs that have not begun.
   *
   * @param progress gives an expression that grows as an alternative comes nearer
   * @param lightest the weight below which nothing is split
   */
  public SideRuns(Ways ways, UnaryOperator<Expr> progress, double lightest, double precision) {
    this.lightest = lightest;
    this.precision = precision;
    List<Expr> all = ways.alternatives();
    alternatives =
        IntStream.range(0, all.size())
            .mapToObj(i -> new Alternative(all.get(i), Way.of(ways, i, progress.apply(all.get(i)))))
            .toList();
  }

  /** What has been found of each alternative. */
  public List<Share> shares() {
    return alternatives.stream().map(alternative -> alternative.share).toList();
  }

  /** The steps of all the runs so far. */
  public long steps() {
    return shares().stream().mapToLong(Share::steps).sum();
  }

  /** Whether each alternative has scored, or has had a fair chance to. */
  public boolean haveCoveredAll() {
    return alternatives.stream().noneMatch(Alternative::isUnexplored);
  }

  /**
   * Samples one more round, or throws {@link Inconclusive}.
   *
   * @param limit the steps after which a run gives up on a batch
   */
  public void advance(Pilot pilot, long limit) {
    double most = alternatives.stream().mapToDouble(Alternative::promise).max().orElse(0);
    List<Alternative> chosen =
        alternatives.stream()
            .filter(one -> haveCoveredAll() ? one.promise() >= most / 2 : one.isUnexplored())
            .toList();
    pilot.parallel(
        chosen.size() * RUNS,
        (job, work) -> chosen.get(job / RUNS).sample(job % RUNS, limit, work));
    chosen.forEach(Alternative::judge);
  }

  private final class Alternative {
    private final Way way;
    private final @Nullable SideRun[] runs = new SideRun[RUNS];
    private final List<List<SideBatch>> batches =
        IntStream.range(0, RUNS).<List<SideBatch>>mapToObj(run -> new ArrayList<>()).toList();
    private final long[] steps = new long[RUNS];
    private Share share;

    Alternative(Expr condition, Way way) {
      this.way = way;
      share = new Share(condition, 0, 0, 0, false, 0, Map.of());
    }

    boolean isUnexplored() {
      return share.value() == 0 && share.steps() < FRUITLESS_STEPS;
    }

    /** In proportion to the variance that one more step would remove. */
    double promise() {
      return share.arm() / Math.sqrt((double) share.steps() + 1);
    }

    long sample(int index, long limit, Work work) {
      SideRun run = runs[index] != null ? runs[index] : new SideRun(way, lightest, work);
      runs[index] = run;
      long count = run.steps() == 0 ? FIRST_STEPS : (long) (GROWTH * (double) run.steps());
      batches.get(index).addAll(run.sample(count, count + limit, work));
      steps[index] = run.steps();
      return count;
    }

    void judge() {
      share = Share.of(share.alternative(), batches, Arrays.stream(steps).sum(), precision);
    }
  }
}
