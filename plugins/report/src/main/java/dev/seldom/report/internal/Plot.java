package dev.seldom.report.internal;

import dev.seldom.toolkit.internal.text.Wording;

/** The frame of a chart: its two axes with their grid and names, and where a value lies in it. */
final class Plot {
  private static final double WIDTH = 480;
  private static final double HEIGHT = 280;
  private static final double RIGHT = WIDTH - 24;
  private static final double TOP = 26;
  private static final double BOTTOM = HEIGHT - 42;

  private final Axis across;
  private final Axis up;
  private final double left;

  Plot(Axis across, Axis up) {
    this.across = across;
    this.up = up;
    left = 14 + up.labelWidth();
  }

  /** Draws a figure with the frame, and in it whatever {@code content} adds to the page. */
  void draw(Markup page, String title, String xName, String yName, Runnable content) {
    page.open("figure").element("figcaption", title).openSvg(WIDTH, HEIGHT, title);
    for (double tick : up.ticks()) {
      page.empty("path", "class", "grid", "d", Markup.path("M", left, y(tick), "H", RIGHT));
      page.label(Format.exact(tick), left - 6, y(tick) + 4, "end");
    }
    for (double tick : across.ticksFitting(RIGHT - left)) {
      page.empty("path", "class", "grid", "d", Markup.path("M", x(tick), TOP, "V", BOTTOM));
      page.label(Format.exact(tick), x(tick), BOTTOM + 16, "middle");
    }
    page.label(name(xName, across), (left + RIGHT) / 2, HEIGHT - 6, "middle");
    page.label(name(yName, up), 0, 14, "start");
    content.run();
    page.close().close();
  }

  boolean shows(double x, double y) {
    return across.shows(x) && up.shows(y);
  }

  double x(double value) {
    return left + (RIGHT - left) * across.position(value);
  }

  double y(double value) {
    return BOTTOM - (BOTTOM - TOP) * up.position(value);
  }

  private static String name(String quantity, Axis axis) {
    return Wording.shortened(quantity, 50) + (axis.isLog() ? " (log scale)" : "");
  }
}
