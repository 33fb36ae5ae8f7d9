package dev.seldom.report.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** A curve, with the band between its limits. */
final class LineChart {
  private static final int MOST_DOTS = 60;

  /** Values that span this ratio get a log axis. */
  static final double DECADES = 100;

  /** A value between its limits. One that is not {@code settled} is drawn hollow. */
  record Point(double x, double y, double lower, double upper, boolean settled) {}

  private final Plot plot;
  private final List<Point> points;

  LineChart(List<Point> points, Axis across, Axis up) {
    plot = new Plot(across, up);
    this.points =
        points.stream()
            .filter(point -> plot.shows(point.x(), point.y()))
            .sorted(Comparator.comparingDouble(Point::x))
            .toList();
  }

  /** The values that a vertical axis should cover. */
  static DoubleStream heights(List<Point> points) {
    return points.stream().flatMapToDouble(p -> DoubleStream.of(p.y(), p.lower(), p.upper()));
  }

  /** A horizontal axis for the points. It is linear if any of them would fall off a log axis. */
  static Axis across(List<Point> points) {
    boolean positive = points.stream().allMatch(point -> point.x() > 0);
    return Axis.fitting(
        points.stream().mapToDouble(Point::x), positive ? DECADES : Double.POSITIVE_INFINITY);
  }

  void draw(Markup page, String title, String xName, String yName) {
    if (!points.isEmpty()) {
      plot.draw(page, title, xName, yName, () -> drawCurve(page));
    }
  }

  private void drawCurve(Markup page) {
    List<String> outline = new ArrayList<>();
    for (Point point : points) {
      if (!Double.isNaN(point.lower()) && !Double.isNaN(point.upper())) {
        outline.add(0, Markup.path(plot.x(point.x()), plot.y(point.lower())));
        outline.add(Markup.path(plot.x(point.x()), plot.y(point.upper())));
      }
    }
    page.empty("polygon", "class", "band", "points", String.join(" ", outline));
    Stream<String> line =
        points.stream().map(point -> Markup.path(plot.x(point.x()), plot.y(point.y())));
    page.empty("polyline", "class", "line", "points", line.collect(Collectors.joining(" ")));
    points.stream()
        .filter(p -> points.size() <= MOST_DOTS || !p.settled())
        .forEach(p -> drawDot(page, p));
  }

  private void drawDot(Markup page, Point point) {
    page.open(
            "circle",
            "class",
            point.settled() ? "dot" : "dot open",
            "cx",
            plot.x(point.x()),
            "cy",
            plot.y(point.y()),
            "r",
            3)
        .element("title", Format.number(point.x()) + ": " + Format.number(point.y()))
        .close();
  }
}
