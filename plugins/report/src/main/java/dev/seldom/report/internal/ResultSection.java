package dev.seldom.report.internal;

import dev.seldom.report.internal.LineChart.Point;
import dev.seldom.run.Result;
import dev.seldom.run.Settings;
import dev.seldom.run.Table;
import dev.seldom.run.Way;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** How one answer came about: its convergence, its figures and what the method learned. */
final class ResultSection {
  private static final int MOST_ROWS = 500;
  private static final int MOST_MAPS = 12;

  private static final Map<String, String> MEANINGS =
      Map.of(
          Result.RELATIVE_ERROR, "The standard error over the estimate.",
          Result.RAT,
              "The log of an observation's second moment over the log of its mean. Plain simulation has 1, and 2 is the best there is.",
          Result.EFF,
              "Efficiency: −log10 of the variance times the seconds. On one question and machine, 1 more means a tenth of the time.",
          Result.EFFECTIVE_SAMPLE_SIZE,
              "The number of equal observations that would be as good as the weighted ones.",
          Result.OBSERVATIONS, "The replications, cycles or stretches in the estimate.",
          Result.BATCHES, "The batches in the estimate.",
          Result.PILOT_EVENTS, "The events outside the estimate: pilots, learning and the audit.",
          Result.GAIN, "How many times longer plain simulation would need for this precision.");

  private ResultSection() {}

  static void write(Markup page, Result result) {
    result
        .choice()
        .ifPresent(reason -> page.note("The choice of " + Settings.AUTO + ": " + reason));
    page.open("div", "class", "figures");
    if (!result.ways().isEmpty()) {
      writeWays(page, result.ways());
    }
    result.path().ifPresent(path -> new PathSection(path).write(page));
    result.tables().forEach(table -> draw(page, table));
    writeFigures(page, result);
    page.close();
  }

  private static void writeWays(Markup page, List<Way> ways) {
    List<List<String>> rows =
        ways.stream()
            .map(
                way ->
                    List.of(
                        (way.share() < 0.005 ? "<1" : Math.round(100 * way.share())) + "%",
                        way.name()))
            .toList();
    page.open("figure", "class", "prose").element("figcaption", "Carried by");
    page.foldedTable(List.of("share of the answer", "how it happens"), rows).close();
  }

  private static void writeFigures(Markup page, Result result) {
    List<List<String>> rows = new ArrayList<>();
    if (result.events() > 0) {
      rows.add(
          List.of("events", Format.number((double) result.events()), "All that were simulated."));
    }
    result
        .states()
        .ifPresent(
            count ->
                rows.add(
                    List.of(
                        "states",
                        Format.number((double) count),
                        "The most that were held at once.")));
    result
        .figures()
        .forEach(
            (name, value) ->
                rows.add(List.of(name, Format.number(value), MEANINGS.getOrDefault(name, ""))));
    if (!rows.isEmpty()) {
      page.open("figure", "class", "wide prose").element("figcaption", "Figures");
      page.table(List.of("figure", "value", "meaning"), rows).close();
    }
  }

  private static void draw(Markup page, Table table) {
    int columns = table.columns().size();
    boolean regular = table.rows().stream().allMatch(row -> row.size() == columns);
    if (regular && table.title().equals(Result.CONVERGENCE) && columns == 4) {
      drawConvergence(page, table);
    } else if (regular
        && table.shape() == Table.Shape.CURVE
        && columns >= 2
        && table.rows().size() > 1) {
      drawCurve(page, table);
    } else if (regular && table.shape() == Table.Shape.MAP && columns >= 3) {
      drawMaps(page, table);
    } else {
      list(page, table);
    }
  }

  /** The first limits are far apart, so the scale follows the later ones and cuts the rest off. */
  private static void drawConvergence(Markup page, Table table) {
    if (table.rows().size() < 2) {
      return;
    }
    List<Point> points =
        table.rows().stream()
            .map(row -> new Point(row.get(0), row.get(1), row.get(2), row.get(3), true))
            .toList();
    DoubleStream heights =
        DoubleStream.concat(
            points.stream().mapToDouble(Point::y),
            LineChart.heights(points.subList(points.size() / 4, points.size())));
    new LineChart(points, LineChart.across(points), Axis.fitting(heights, LineChart.DECADES))
        .draw(page, table.title(), table.columns().get(0), "estimate and limits");
  }

  private static void drawMaps(Markup page, Table table) {
    int maps = table.columns().size() - 2;
    page.open("figure", "class", "wide");
    page.element("figcaption", table.title() + (maps > 1 ? ", all on one scale" : ""));
    page.open("div", "class", "figures maps");
    IntStream.range(0, Math.min(maps, MOST_MAPS))
        .forEach(map -> new HeatMap(table, 2 + map).draw(page));
    page.close()
        .note("A value beyond the scale has the colour of its end. Point at a cell to read it.");
    page.noteOmitted(maps - MOST_MAPS, "maps").close();
  }

  private static void drawCurve(Markup page, Table table) {
    List<Point> points =
        table.rows().stream()
            .map(row -> new Point(row.get(0), row.get(1), Double.NaN, Double.NaN, true))
            .toList();
    new LineChart(
            points,
            LineChart.across(points),
            Axis.fitting(LineChart.heights(points), LineChart.DECADES))
        .draw(page, table.title(), table.columns().get(0), table.columns().get(1));
    if (table.columns().size() > 2) {
      list(page, table);
    }
  }

  private static void list(Markup page, Table table) {
    List<List<String>> rows =
        table.rows().stream()
            .limit(MOST_ROWS)
            .map(row -> row.stream().map(Format::number).toList())
            .toList();
    page.open("figure", "class", "rows").element("figcaption", table.title());
    page.foldedTable(table.columns(), rows)
        .noteOmitted(table.rows().size() - MOST_ROWS, "rows")
        .close();
  }
}
