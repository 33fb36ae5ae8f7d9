package dev.seldom.report.internal;

import dev.seldom.run.Comparison;
import dev.seldom.run.Result;
import dev.seldom.run.Status;
import dev.seldom.toolkit.internal.text.Wording;
import java.util.List;
import java.util.stream.DoubleStream;

/** The intervals of compared methods, one beneath the other on one scale. */
final class IntervalChart {
  private static final String TITLE = "Estimates and limits";
  private static final double WIDTH = 640;
  private static final double LEFT = 150;
  private static final double RIGHT = WIDTH - 44;
  private static final double ROW = 24;
  private static final double CAP = 5;
  private static final double RATIO_FOR_LOG = 10;

  private final Comparison comparison;
  private final List<Result> results;
  private final Axis across;

  IntervalChart(Comparison comparison) {
    this.comparison = comparison;
    results = comparison.results();
    // An interval that says next to nothing would squeeze the others into a point.
    List<Result> telling = results.stream().filter(this::isTelling).toList();
    across =
        Axis.fitting(
            (telling.isEmpty() ? results : telling)
                .stream()
                    .flatMapToDouble(
                        each -> DoubleStream.of(each.estimate(), each.lower(), each.upper())),
            RATIO_FOR_LOG);
  }

  void draw(Markup page) {
    double bottom = ROW * results.size() + 4;
    page.open("figure", "class", "wide")
        .element("figcaption", TITLE + (across.isLog() ? " (log scale)" : ""));
    page.open("div", "class", "scroll").openSvg(WIDTH, bottom + 22, TITLE);
    for (double tick : across.ticksFitting(RIGHT - LEFT)) {
      page.empty("path", "class", "grid", "d", Markup.path("M", x(tick), 0, "V", bottom));
      page.label(Format.exact(tick), x(tick), bottom + 16, "middle");
    }
    for (int row = 0; row < results.size(); row++) {
      drawRow(page, results.get(row), ROW * (row + 0.5));
    }
    page.close().close();
    page.note("A hollow point has not converged. An arrow marks a limit beyond the scale.").close();
  }

  private void drawRow(Markup page, Result result, double y) {
    page.open(
        "g",
        "class",
        comparison.disagreeingWith(result).isEmpty() ? "interval" : "interval disputed");
    page.element("title", result.method() + ": " + Format.number(result.estimate()));
    page.label(Wording.shortened(result.method(), 20), LEFT - 12, y + 4, "end");
    if (result.lower() <= result.upper()) {
      String bar = Markup.path("M", x(result.lower()), y, "H", x(result.upper()));
      page.empty(
          "path",
          "class",
          "line",
          "d",
          Markup.path(bar, end(result.lower(), y), end(result.upper(), y)));
    }
    if (across.covers(result.estimate())) {
      String kind = result.status() == Status.CONVERGED ? "dot" : "dot open";
      page.empty("circle", "class", kind, "cx", x(result.estimate()), "cy", y, "r", 3.5);
    }
    page.close();
  }

  /** A cap, or an arrowhead if the limit is off the scale. */
  private String end(double limit, double y) {
    double back = across.covers(limit) ? 0 : across.position(limit) == 0 ? CAP : -CAP;
    return Markup.path("M", x(limit) + back, y - CAP, "L", x(limit), y, x(limit) + back, y + CAP);
  }

  private boolean isTelling(Result result) {
    return result.upper() - result.lower() <= 2 * Math.abs(result.estimate())
        || !comparison.disagreeingWith(result).isEmpty();
  }

  private double x(double value) {
    return LEFT + (RIGHT - LEFT) * across.position(value);
  }
}
