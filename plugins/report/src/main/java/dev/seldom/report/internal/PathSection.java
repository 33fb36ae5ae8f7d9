package dev.seldom.report.internal;

import dev.seldom.run.SamplePath;
import java.math.RoundingMode;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A typical path to the target: the state over time, and the events. */
final class PathSection {
  private static final int MOST_CHARTS = 3;

  /** As many as the style sheet has colours for. */
  private static final int CURVES_PER_CHART = 6;

  /** A curve that moves this many times less than another would look flat beside it. */
  private static final double DWARFED = 12;

  private static final int MOST_POINTS = 1500;
  private static final int MOST_ROWS = 500;

  private final SamplePath path;

  /** By variable, how far it moves. */
  private final double[] ranges;

  PathSection(SamplePath path) {
    this.path = path;
    ranges = IntStream.range(0, path.variables().size()).mapToDouble(this::range).toArray();
  }

  void write(Markup page) {
    List<Integer> left =
        IntStream.range(0, path.variables().size())
            .boxed()
            .sorted(Comparator.comparingDouble(variable -> -ranges[variable]))
            .toList();
    for (int chart = 0; chart < MOST_CHARTS && !left.isEmpty(); chart++) {
      double least = ranges[left.get(0)] / DWARFED;
      List<Integer> own =
          left.stream()
              .limit(CURVES_PER_CHART)
              .filter(variable -> ranges[variable] >= least)
              .toList();
      draw(page, own.stream().sorted().toList());
      left = left.subList(own.size(), left.size());
    }
    listEvents(page);
  }

  private double range(int variable) {
    DoubleSummaryStatistics seen = values(variable).summaryStatistics();
    return seen.getMax() - seen.getMin();
  }

  private DoubleStream values(int variable) {
    return path.steps().stream().mapToDouble(step -> step.values().get(variable));
  }

  private void draw(Markup page, List<Integer> variables) {
    Plot plot =
        new Plot(
            Axis.fitting(
                path.steps().stream().mapToDouble(SamplePath.Step::time), Double.POSITIVE_INFINITY),
            Axis.fitting(
                variables.stream().flatMapToDouble(this::values), Double.POSITIVE_INFINITY));
    page.open("div", "class", "path");
    plot.draw(
        page,
        "A typical path to the target",
        "time",
        "",
        () -> {
          for (int i = 0; i < variables.size(); i++) {
            page.empty("path", "class", "line curve" + i, "d", curve(plot, variables.get(i)));
          }
        });
    page.open("ul", "class", "legend");
    for (int i = 0; i < variables.size(); i++) {
      page.element("li", path.variables().get(variables.get(i)), "class", "curve" + i);
    }
    page.close().close();
  }

  /** A step function, through the last state and evenly many of the others. */
  private String curve(Plot plot, int variable) {
    List<SamplePath.Step> steps = path.steps();
    int stride = 1 + steps.size() / MOST_POINTS;
    double value = steps.get(0).values().get(variable);
    StringJoiner data =
        new StringJoiner(" ").add(Markup.path("M", plot.x(steps.get(0).time()), plot.y(value)));
    for (int i = (steps.size() - 1) % stride; i < steps.size(); i += stride) {
      double next = steps.get(i).values().get(variable);
      if (next != value || i == steps.size() - 1) {
        data.add(Markup.path("H", plot.x(steps.get(i).time()), "V", plot.y(next)));
      }
      value = next;
    }
    return data.toString();
  }

  private void listEvents(Markup page) {
    List<SamplePath.Step> steps = path.steps();
    int first = Math.max(1, steps.size() - MOST_ROWS);
    List<List<String>> rows =
        IntStream.range(first, steps.size())
            .mapToObj(
                i ->
                    List.of(
                        Format.number(steps.get(i).time(), 7, RoundingMode.HALF_EVEN),
                        steps.get(i).event(),
                        changes(i)))
            .toList();
    page.open("figure", "class", "rows").element("figcaption", "Its events");
    page.foldedTable(List.of("time", "event", "change"), rows)
        .noteOmitted(first - 1, "events")
        .close();
  }

  private String changes(int step) {
    List<Double> before = path.steps().get(step - 1).values();
    List<Double> after = path.steps().get(step).values();
    return IntStream.range(0, after.size())
        .filter(i -> !before.get(i).equals(after.get(i)))
        .mapToObj(i -> path.variables().get(i) + " = " + Format.exact(after.get(i)))
        .collect(Collectors.joining(", "));
  }
}
