package dev.seldom.cli;

import dev.seldom.cli.internal.output.Columns;
import dev.seldom.cli.internal.output.Console;
import dev.seldom.run.SamplePath;
import dev.seldom.toolkit.internal.text.Decimals;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Prints a path to the target, with several events to a row if it is long. */
final class PathText {
  private static final int MOST_ROWS = 20;

  /** A row names this many events and variables, and counts the others. */
  private static final int MOST_NAMES = 4;

  private final SamplePath path;

  PathText(SamplePath path) {
    this.path = path;
  }

  void print(Console console) {
    List<SamplePath.Step> steps = path.steps();
    int events = steps.size() - 1;
    console.print("");
    console.print(
        "  A typical path to the target"
            + (path.fromStart() ? ", in " : ": the last ")
            + (events == 1 ? "1 event" : events + " events"));
    Columns rows = new Columns().add("time", "events", "state");
    List<Double> zeros = Collections.nCopies(path.variables().size(), 0.0);
    rows.add(time(0), "", changes(zeros, steps.get(0).values()));
    // The event that reaches the target has a row of its own.
    int size = Math.max(1, (events - 1 + MOST_ROWS - 1) / MOST_ROWS);
    for (int from = 0; from < events; ) {
      int to = from == events - 1 ? events : Math.min(from + size, events - 1);
      rows.add(
          time(to),
          counts(steps.subList(from + 1, to + 1)),
          changes(steps.get(from).values(), steps.get(to).values()));
      from = to;
    }
    rows.print(console, "    ");
  }

  /** With digits enough to tell a brief path's moments apart, though it comes late in a run. */
  private String time(int step) {
    double end = path.steps().get(path.steps().size() - 1).time();
    double length = end - path.steps().get(0).time();
    int more = length > 0 ? (int) Math.min(10, Math.log10(end / length)) : 0;
    return Decimals.plain(path.steps().get(step).time(), 4 + more);
  }

  /** The least frequent first, since they tell most. */
  private static String counts(List<SamplePath.Step> steps) {
    Map<String, Integer> counts = new LinkedHashMap<>();
    steps.forEach(step -> counts.merge(step.event(), 1, Integer::sum));
    Comparator<Map.Entry<String, Integer>> order =
        counts.size() > MOST_NAMES ? Map.Entry.comparingByValue() : Map.Entry.comparingByKey();
    return some(
        counts.entrySet().stream()
            .sorted(order)
            .map(one -> one.getValue() == 1 ? one.getKey() : one.getValue() + " x " + one.getKey())
            .toList());
  }

  private String changes(List<Double> before, List<Double> after) {
    return some(
        IntStream.range(0, after.size())
            .filter(i -> !before.get(i).equals(after.get(i)))
            .mapToObj(i -> path.variables().get(i) + " = " + Decimals.plain(after.get(i), 10))
            .toList());
  }

  private static String some(List<String> names) {
    int rest = names.size() - MOST_NAMES;
    return rest <= 1
        ? String.join(", ", names)
        : String.join(", ", names.subList(0, MOST_NAMES)) + " and " + rest + " more";
  }
}
