package dev.seldom.internal.windows;

import dev.seldom.internal.kernel.Machines;
import dev.seldom.internal.windows.bins.Projection;
import dev.seldom.internal.windows.tree.Border;
import dev.seldom.internal.windows.tree.Design;
import dev.seldom.model.Clock;
import dev.seldom.model.Model;
import dev.seldom.spi.Plan;
import dev.seldom.spi.Task;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * All that the batches need.
 *
 * @param memoryless the clocks that are given an exponential law with their mean
 * @param parts one for each regime
 * @param border that of the first regime, if there are two
 * @param meanHits for a long horizon, about how many hits a run that went on would have
 */
record WindowPlan(
    Scheme scheme,
    Design design,
    List<Integer> memoryless,
    long warmUp,
    List<Part> parts,
    @Nullable Border border,
    double meanHits) {
  /** The windows of one tree, the steps of its main run in a batch, and their usual effort. */
  record Part(List<Projection> projections, long steps, double effort) {}

  WindowPlan withDesign(Design other) {
    return new WindowPlan(scheme, other, memoryless, warmUp, parts, border, meanHits);
  }

  static WindowPlan from(Plan plan, Task task) {
    List<Integer> memoryless = Arrays.stream(plan.integers("memoryless")).boxed().toList();
    double[] steps = plan.numbers("steps");
    double[] efforts = plan.numbers("efforts");
    return new WindowPlan(
        Scheme.valueOf(plan.text("scheme")),
        Design.from(plan, machines(task, memoryless), task.question()),
        memoryless,
        (long) plan.number("warm-up"),
        IntStream.range(0, steps.length)
            .mapToObj(i -> new Part(Projection.allFrom(plan, i + "."), (long) steps[i], efforts[i]))
            .toList(),
        plan.has("border") ? Border.from(plan) : null,
        plan.number("mean-hits"));
  }

  Plan toPlan() {
    Plan plan =
        design
            .addTo(Plan.empty())
            .with("scheme", scheme.name())
            .with("memoryless", memoryless.stream().mapToInt(Integer::intValue).toArray())
            .with("warm-up", (double) warmUp)
            .with("efforts", parts.stream().mapToDouble(Part::effort).toArray())
            .with("steps", parts.stream().mapToDouble(part -> (double) part.steps()).toArray())
            .with("mean-hits", meanHits);
    for (int i = 0; i < parts.size(); i++) {
      plan = Projection.addAllTo(plan, i + ".", parts.get(i).projections());
    }
    plan = border == null ? plan : border.addTo(plan);
    return scheme.isInStretches() ? plan.inStretches() : plan;
  }

  static Machines machines(Task task, List<Integer> memoryless) {
    Machines machines = new Machines(task.simulator());
    if (memoryless.isEmpty()) {
      return machines;
    }
    Model.Builder model = task.model().withoutClocks();
    for (int index = 0; index < task.model().clocks().size(); index++) {
      Clock clock = task.model().clocks().get(index);
      model.clock(
          memoryless.contains(index)
              ? Clock.withRate(clock.name(), 1 / clock.law().orElseThrow().mean())
                  .withCopies(clock.copies())
                  .withOutcomes(clock.outcomes())
                  .tagged(clock.tags().toArray(String[]::new))
                  .definedAt(clock.place())
              : clock);
    }
    return machines.withModel(model.build());
  }
}
