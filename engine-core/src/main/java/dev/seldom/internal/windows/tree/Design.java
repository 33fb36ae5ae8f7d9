package dev.seldom.internal.windows.tree;

import dev.seldom.internal.kernel.ForcibleMachine;
import dev.seldom.internal.kernel.Machine;
import dev.seldom.internal.kernel.Machines;
import dev.seldom.internal.kernel.Tracer;
import dev.seldom.internal.ways.LawTails;
import dev.seldom.internal.windows.bins.Features;
import dev.seldom.internal.windows.bins.Periods;
import dev.seldom.model.Question;
import dev.seldom.sim.EventMeter;
import dev.seldom.spi.Plan;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;

/**
 * All that trees need besides their windows. It is fixed before learning begins.
 *
 * @param heavySlots the machine's slots that may hold times with a heavy tail
 * @param endless whether a run stands for a long stretch, rather than being one replication
 */
public record Design(
    Machines machines,
    Question question,
    LawTails tails,
    SlowSteps slowSteps,
    List<Integer> heavySlots,
    Periods periods,
    Features features,
    boolean endless) {
  /** The design that {@link #addTo} has stored, for the same machines and question. */
  public static Design from(Plan plan, Machines machines, Question question) {
    return new Design(
        machines,
        question,
        new LawTails(),
        SlowSteps.from(plan),
        Arrays.stream(plan.integers("heavy")).boxed().toList(),
        Periods.from(plan),
        Features.from(plan),
        plan.number("endless") != 0);
  }

  public Plan addTo(Plan plan) {
    return features
        .addTo(periods.addTo(slowSteps.addTo(plan)))
        .with("heavy", SlowSteps.array(heavySlots))
        .with("endless", endless ? 1 : 0);
  }

  /** The same design, with a tracer that follows every run. */
  public Design tracedBy(Tracer tracer) {
    return new Design(
        machines.tracedBy(tracer),
        question,
        tails,
        slowSteps,
        heavySlots,
        periods,
        features,
        endless);
  }

  /** A run at time 0. Only forcing and pauses need an event list. */
  public Machine start(ForcibleMachine.Draws draws, RandomGenerator random, EventMeter meter) {
    return machines.hasFasterMachine() && !slowSteps.exist() && heavySlots.isEmpty()
        ? machines.start(random, meter)
        : machines.startForcible(draws, random, meter);
  }
}
