package dev.seldom.crossentropy.internal.table;

import dev.seldom.model.Model;
import dev.seldom.model.Variable;
import dev.seldom.run.Table;
import dev.seldom.toolkit.internal.target.Expressions;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Shows a learned measure over a grid of two variables, with the others as at the start. */
public final class TiltMap {
  private static final int SIDE = 16;
  private static final int MOST_CLOCKS = 12;

  private TiltMap() {}

  /** The factor on each clock's speed at time 0; empty if the grid meets no learned tilt. */
  public static Optional<Table> of(TiltTable table, Model model) {
    TiltSpace space = table.space();
    Stream<Variable> ofTarget = Expressions.variables(space.distance()).stream();
    List<Variable> axes =
        Stream.concat(ofTarget, model.variables().stream())
            .map(variable -> model.variables().get(variable.index()))
            .distinct()
            .limit(2)
            .toList();
    List<Integer> clocks =
        IntStream.range(0, space.clocks())
            .filter(c -> space.twist(c) != null)
            .limit(MOST_CLOCKS)
            .boxed()
            .toList();
    List<List<Double>> rows = new ArrayList<>();
    for (int[] state : grid(model.initialState(), axes)) {
      double gap = Expressions.value(space.distance(), state);
      double[] factors = gap > 0 ? table.rowFor(new VectorState(state), gap) : null;
      if (factors != null) {
        Stream<Double> place = axes.stream().map(axis -> (double) state[axis.index()]);
        rows.add(Stream.concat(place, clocks.stream().map(clock -> factors[clock])).toList());
      }
    }
    List<String> columns =
        Stream.concat(
                axes.stream().map(Variable::name),
                clocks.stream().map(c -> model.clocks().get(c).name()))
            .toList();
    Table.Shape shape = axes.size() == 2 ? Table.Shape.MAP : Table.Shape.ROWS;
    return Optional.of(new Table("Tilts: factors on speed", shape, columns, rows))
        .filter(map -> !rows.isEmpty());
  }

  private static List<int[]> grid(int[] start, List<Variable> axes) {
    List<int[]> states = List.of(start);
    for (Variable axis : axes) {
      List<int[]> wider = new ArrayList<>();
      long low = Math.max(axis.min(), (long) axis.initial() - SIDE / 2);
      for (int[] state : states) {
        for (long value = low; value < low + SIDE && value <= axis.max(); value++) {
          int[] moved = state.clone();
          moved[axis.index()] = (int) value;
          wider.add(moved);
        }
      }
      states = wider;
    }
    return states;
  }
}
