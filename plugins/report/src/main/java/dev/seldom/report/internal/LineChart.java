package dev.seldom.report.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** A curve, with the band between its limits. */
final class LineChart {
  private static final double WIDTH = 480;
  private static final double HEIGHT = 280;
  private static final double RIGHT = WIDTH - 24;
  private static final double TOP = 26;
  private static final double BOTTOM = HEIGHT - 42;
  private static final double LETTER_WIDTH = 7.5;
  private static final int MOST_DOTS = 60;

  /** Values that span this ratio get a log axis. */
  static final double DECADES = 100;

  /** A value between its limits. One that is not {@code settled} is drawn hollow. */
  record Point(double x, double y, double lower, double upper, boolean settled) {}

  private final List<Point> points;
  private final Axis across;
  private final Axis up;
  private final double left;

  LineChart(List<Point> points, Axis across, Axis up) {
    this.points =
        points.stream()
            .filter(point -> across.shows(point.x()) && up.shows(point.y()))
            .sorted(Comparator.comparingDouble(Point::x))
            .toList();
    this.across = across;
    this.up = up;
    int letters =
        DoubleStream.of(up.ticks()).mapToInt(t -> Format.exact(t).length()).max().orElse(0);
    left = 14 + LETTER_WIDTH * letters;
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
    if (points.isEmpty()) {
      return;
    }
    page.open("figure").element("figcaption", title).openSvg(WIDTH, HEIGHT, title);
    drawGrid(page);
    page.label(Format.shortened(xName, 50), (left + RIGHT) / 2, HEIGHT - 6, "middle");
    page.label(Format.shortened(yName, 50) + (up.isLog() ? " (log scale)" : ""), 0, 14, "start");
    List<String> outline = new ArrayList<>();
    for (Point point : points) {
      if (!Double.isNaN(point.lower()) && !Double.isNaN(point.upper())) {
        outline.add(0, Markup.path(x(point.x()), y(point.lower())));
        outline.add(Markup.path(x(point.x()), y(point.upper())));
      }
    }
    page.empty("polygon", "class", "band", "points", String.join(" ", outline));
    Stream<String> line = points.stream().map(point -> Markup.path(x(point.x()), y(point.y())));
    page.empty("polyline", "class", "line", "points", line.collect(Collectors.joining(" ")));
    points.stream()
        .filter(p -> points.size() <= MOST_DOTS || !p.settled())
        .forEach(p -> drawDot(page, p));
    page.close().close();
  }

  private void drawGrid(Markup page) {
    for (double tick : up.ticks()) {
      page.empty("path", "class", "grid", "d", Markup.path("M", left, y(tick), "H", RIGHT));
      page.label(Format.exact(tick), left - 6, y(tick) + 4, "end");
    }
    for (double tick : across.ticks()) {
      page.empty("path", "class", "grid", "d", Markup.path("M", x(tick), TOP, "V", BOTTOM));
      page.label(Format.exact(tick), x(tick), BOTTOM + 16, "middle");
    }
  }

  private void drawDot(Markup page, Point point) {
    page.open(
            "circle",
            "class",
            point.settled() ? "dot" : "dot open",
            "cx",
            x(point.x()),
            "cy",
            y(point.y()),
            "r",
            3)
        .element("title", Format.number(point.x()) + ": " + Format.number(point.y()))
        .close();
  }

  private double x(double value) {
    return left + (RIGHT - left) * across.position(value);
  }

  private double y(double value) {
    return BOTTOM - (BOTTOM - TOP) * up.position(value);
  }
}
