package dev.seldom.report.internal;

import dev.seldom.run.Table;
import dev.seldom.toolkit.internal.text.Wording;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * One column of a table, as colours over the grid of its first two. A table's maps share a scale.
 */
final class HeatMap {
  private static final double LEFT = 44;
  private static final double TOP = 24;
  private static final double SIDE = 170;
  private static final double BOTTOM = TOP + SIDE;
  private static final double KEY_LEFT = LEFT + SIDE + 12;
  private static final int KEY_STEPS = 17;
  private static final double RATIO_FOR_LOG = 10;
  private static final double SHARE_OFF_SCALE = 0.01;

  /** From dark to light, so that the order shows without colour vision too. */
  private static final int[][] RAMP = {
    {38, 24, 92}, {36, 104, 150}, {60, 174, 128}, {250, 230, 85}
  };

  private final Table table;
  private final int column;
  private final List<List<Double>> rows;
  private final double[] xs;
  private final double[] ys;
  private final Axis shade;

  HeatMap(Table table, int column) {
    this.table = table;
    this.column = column;
    rows = table.rows().stream().filter(row -> Double.isFinite(row.get(column))).toList();
    xs = values(0).distinct().sorted().toArray();
    ys = values(1).distinct().sorted().toArray();
    shade = scaleOf(table);
  }

  /** It leaves out the most extreme values, or one cell could make all the others look alike. */
  private static Axis scaleOf(Table table) {
    double[] all =
        table.rows().stream()
            .flatMap(row -> row.stream().skip(2))
            .mapToDouble(x -> x)
            .filter(Double::isFinite)
            .sorted()
            .toArray();
    int extreme = (int) (SHARE_OFF_SCALE * all.length);
    return Axis.fitting(Arrays.stream(all, extreme, all.length - extreme), RATIO_FOR_LOG);
  }

  void draw(Markup page) {
    if (rows.isEmpty()) {
      return;
    }
    String name = table.columns().get(column);
    page.open("figure").element("figcaption", name).openSvg(310, BOTTOM + 40, name);
    page.open("g", "shape-rendering", "crispEdges");
    rows.forEach(row -> drawCell(page, row));
    drawKey(page);
    page.close();
    for (int i : new int[] {0, xs.length - 1}) {
      page.label(Format.number(xs[i]), LEFT + SIDE * (i + 0.5) / xs.length, BOTTOM + 15, "middle");
    }
    for (int i : new int[] {0, ys.length - 1}) {
      page.label(Format.number(ys[i]), LEFT - 5, BOTTOM - SIDE * (i + 0.5) / ys.length + 4, "end");
    }
    page.label(
        Wording.shortened(table.columns().get(0), 30), LEFT + SIDE / 2, BOTTOM + 32, "middle");
    page.label(Wording.shortened(table.columns().get(1), 30), 0, 14, "start");
    page.close().close();
  }

  private void drawCell(Markup page, List<Double> row) {
    double width = SIDE / xs.length;
    double height = SIDE / ys.length;
    double x = LEFT + width * Arrays.binarySearch(xs, row.get(0));
    double y = BOTTOM - height * (Arrays.binarySearch(ys, row.get(1)) + 1);
    String fill = colour(shade.position(row.get(column)));
    // A little too large, so that rounding leaves no seams.
    page.open("rect", "x", x, "y", y, "width", width + 0.2, "height", height + 0.2, "fill", fill)
        .element(
            "title",
            Format.number(row.get(0))
                + ", "
                + Format.number(row.get(1))
                + ": "
                + Format.number(row.get(column)))
        .close();
  }

  private void drawKey(Markup page) {
    double height = SIDE / KEY_STEPS;
    for (int step = 0; step < KEY_STEPS; step++) {
      String fill = colour((step + 0.5) / KEY_STEPS);
      page.empty(
          "rect",
          "x",
          KEY_LEFT,
          "y",
          BOTTOM - height * (step + 1),
          "width",
          10,
          "height",
          height,
          "fill",
          fill);
    }
    for (double tick : shade.ticks()) {
      page.label(
          Format.exact(tick), KEY_LEFT + 14, BOTTOM - SIDE * shade.position(tick) + 4, "start");
    }
  }

  private DoubleStream values(int index) {
    return rows.stream().mapToDouble(row -> row.get(index));
  }

  private static String colour(double position) {
    double place = position * (RAMP.length - 1);
    int below = Math.min((int) place, RAMP.length - 2);
    return IntStream.range(0, 3)
        .mapToLong(
            i ->
                Math.round(
                    RAMP[below][i] + (place - below) * (RAMP[below + 1][i] - RAMP[below][i])))
        .mapToObj(Long::toString)
        .collect(Collectors.joining(",", "rgb(", ")"));
  }
}
