package dev.seldom.report.internal;

import dev.seldom.report.internal.LineChart.Point;
import dev.seldom.run.Findings;
import dev.seldom.run.Result;
import dev.seldom.run.Status;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A chart for each question of a sweep. */
final class SweepSection {
  private SweepSection() {}

  static void write(Markup page, Findings findings, String parameter) {
    Map<String, List<Point>> curves = new LinkedHashMap<>();
    for (Result result : findings.results()) {
      double value = result.parameters().getOrDefault(parameter, Double.NaN);
      boolean converged = result.status() == Status.CONVERGED;
      curves
          .computeIfAbsent(result.question(), question -> new ArrayList<>())
          .add(new Point(value, result.estimate(), result.lower(), result.upper(), converged));
    }
    page.element("h2", "Sweep of " + parameter).open("div", "class", "figures");
    curves.forEach(
        (question, points) -> {
          // Any spread at all gets a log axis. Only negative estimates rule one out.
          boolean positive = points.stream().noneMatch(point -> point.y() < 0);
          Axis up = Axis.fitting(LineChart.heights(points).filter(y -> y > 0 || !positive), 1);
          new LineChart(points, LineChart.across(points), up)
              .draw(page, question, parameter, "estimate and limits");
        });
    page.close();
    if (findings.results().stream().anyMatch(result -> result.status() != Status.CONVERGED)) {
      page.note(
          "A hollow point has not converged. A point without an estimate above 0 is left out.");
    }
  }
}
