package dev.seldom.crossentropy.internal.table;

import dev.seldom.model.State;
import dev.seldom.sim.ChangeOfMeasure;
import dev.seldom.sim.Tilts;
import dev.seldom.spi.Plan;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A learned measure: rows of factors for groups of states. A state takes the row of its finest
 * group that has one. The rows must not change once they are here.
 *
 * @param groupings from the coarsest to the finest
 * @param goal the distance from the target at which steering ends
 * @param balanced whether a state without a row moves uniformly, rather than as the model does
 */
public record TiltTable(
    TiltSpace space, List<Grouping> groupings, KeyedRows rows, double goal, boolean balanced)
    implements ChangeOfMeasure {

  /** The table that {@link #storeIn} left in a plan under this name. */
  public static TiltTable from(Plan plan, String name, TiltSpace space) {
    int[] coded = plan.integers(name + ".groupings");
    List<Grouping> groupings = new ArrayList<>();
    for (int i = 0; i < coded.length; i += 3) {
      groupings.add(new Grouping(coded[i], coded[i + 1] != 0, coded[i + 2] != 0));
    }
    double[] stored = plan.numbers(name + ".rows");
    KeyedRows rows = new KeyedRows();
    for (int at = 0; at < stored.length; at += 1 + space.factors()) {
      rows.put((long) stored[at], Arrays.copyOfRange(stored, at + 1, at + 1 + space.factors()));
    }
    return new TiltTable(
        space, List.copyOf(groupings), rows, 0, plan.number(name + ".balanced") != 0);
  }

  public Plan storeIn(Plan plan, String name) {
    int width = 1 + space.factors();
    double[] stored = new double[rows.size() * width];
    for (int position = 0; position < rows.size(); position++) {
      stored[position * width] = (double) rows.key(position);
      System.arraycopy(rows.row(position), 0, stored, position * width + 1, width - 1);
    }
    int[] coded =
        groupings.stream()
            .flatMapToInt(g -> IntStream.of(g.layers(), g.byGap() ? 1 : 0, g.byPace() ? 1 : 0))
            .toArray();
    return plan.with(name + ".groupings", coded)
        .with(name + ".rows", stored)
        .with(name + ".balanced", balanced ? 1 : 0);
  }

  @Override
  public void steer(State state, Tilts tilts) {
    double gap = tilts.evaluate(space.distance()) - goal;
    if (gap > 0) {
      steer(state, gap, tilts);
    }
  }

  public void steer(State state, double gap, Tilts tilts) {
    double[] row = rowFor(state, gap);
    if (row != null) {
      space.apply(row, tilts);
    } else if (balanced) {
      space.balance(tilts);
    }
  }

  double @Nullable [] rowFor(State state, double gap) {
    double[] row = null;
    for (int depth = groupings.size() - 1; depth >= 0 && row == null; depth--) {
      row = rows.get(space.key(groupings.get(depth), state, gap));
    }
    return row;
  }
}
