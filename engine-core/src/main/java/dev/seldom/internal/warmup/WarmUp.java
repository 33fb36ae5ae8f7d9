package dev.seldom.internal.warmup;

import dev.seldom.model.Described;
import dev.seldom.model.Expr;
import dev.seldom.model.Gauge;
import dev.seldom.model.InputException;
import dev.seldom.model.Model;
import dev.seldom.model.Topology;
import dev.seldom.model.Variable;
import dev.seldom.sim.Fate;
import dev.seldom.sim.Kernel;
import dev.seldom.sim.Trajectory;
import dev.seldom.spi.Task;
import dev.seldom.spi.Work;
import dev.seldom.toolkit.internal.sampling.Timetable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Doubles a pilot run until its latest half is many times longer than the memory of everything that
 * is watched: the reward, the variables and their sum. The warm-up then covers both that memory and
 * the way from the start into the usual states.
 */
public final class WarmUp {
  private static final long FIRST_WINDOW = 1 << 15;
  private static final int MEMORIES_PER_WINDOW = 64;
  private static final int MEMORIES_PER_WARM_UP = 4;
  private static final int MOST_VARIABLES = 128;
  private static final int FEWEST_PERIODS = 4;
  private static final long SHORTEST = 2_000;

  /** Java code may keep state that cannot be watched. */
  private static final long SHORTEST_WITH_BEHAVIOR = 20_000;

  /** A law whose mean is this many events is a slow clock's. Power laws would fill for ever. */
  private static final double SLOW_LAW = 20_000;

  private static final double LONGEST_FILLING = 300_000;

  /** After this many events, steady growth is drift and a slow mode is given up on. */
  private static final long LONG_PILOT = 1 << 26;

  private static final long LONGEST_PILOT = 1 << 30;

  /**
   * A warm-up in events.
   *
   * @param doubt why it may be too short
   */
  public record Length(long events, Optional<String> doubt) {}

  private final Work work;
  private final Trajectory run;
  private final List<Trace> traces = new ArrayList<>();
  private final SlowClocks slowClocks;
  private final PendingTimes pendingTimes = new PendingTimes();
  private final long shortest;
  private final Timetable timetable;

  /** The steps until the timetable had settled. */
  private long unsettled;

  // The whole periods so far, and the steps by the end of the last.
  private long periods;
  private long stepsInPeriods;

  /** The steps so far at each sample. */
  private final List<Long> sampledAt = new ArrayList<>();

  private long steps;
  private double latest;
  private double memory;
  private double firstMemory;
  private long firstLength;

  public WarmUp(Task task, Kernel kernel, Work work) {
    Model model = task.model();
    Expr target = task.question().target();
    List<Variable> variables = Influence.variables(model, target);
    this.work = work;
    this.run = work.start(task.simulator());
    this.shortest = hidesState(model, variables) ? SHORTEST_WITH_BEHAVIOR : SHORTEST;
    this.timetable = Timetable.of(model);
    this.slowClocks =
        new SlowClocks(
            model, variables, copy -> work.start(kernel.simulator(copy, task.question())));
    watch(model, target, variables);
  }

  /**
   * The events for which the quantities that change in a plain run remember their past. It throws
   * {@link InputException} if they never settle.
   */
  public double memory() {
    if (steps == 0) {
      while (run.time() < timetable.settled() && run.step()) {
        unsettled++;
      }
      watchWindow(FIRST_WINDOW);
      latest = slowest().memory() * (double) steps / Trace.SAMPLES;
      settle();
      firstMemory = memory;
      firstLength = length();
    }
    return firstMemory;
  }

  /** The warm-up for those quantities alone, for a method that forces the slow steps itself. */
  public long ofUsualSteps() {
    memory();
    return firstLength;
  }

  /** The warm-up, which also covers the passing effects of slow steps. */
  public Length find() {
    memory();
    while (run.fate() == Fate.OPEN) {
      Optional<String> unseenMode = slowClocks.unseenMode(run.time() / (double) steps);
      if (unseenMode.isEmpty() || steps >= LONG_PILOT) {
        return new Length(length(), unseenMode.map(this::describeUnseenMode));
      }
      settle();
    }
    return new Length(length(), Optional.empty());
  }

  /** Whether the target of a mean time came before the start was forgotten. */
  public boolean wasCutShort() {
    return run.fate() != Fate.OPEN;
  }

  private void settle() {
    while (true) {
      long window = steps;
      watchWindow(window);
      if (wasCutShort()) {
        return;
      }
      // A calm spell makes the memory look short, so two windows have to agree.
      double previous = latest;
      latest = slowest().memory() * (double) window / Trace.SAMPLES;
      memory = Math.max(previous, latest);

      boolean seenPeriods = timetable.period() == 0 || periods >= FEWEST_PERIODS;
      if (seenPeriods && memory * MEMORIES_PER_WINDOW <= (double) window) {
        return;
      }
      refuseIfEndless();
    }
  }

  /** A network keeps nothing for longer than its customers stay. */
  private static boolean hidesState(Model model, List<Variable> watched) {
    Set<Variable> seen = Set.copyOf(spread(watched, MOST_VARIABLES));
    return model.behavior().isPresent()
        && !(model.behavior().get() instanceof Described
            && model
                .attachment(Topology.class)
                .filter(
                    all ->
                        all.nodes().stream()
                            .map(Topology.Node::population)
                            .allMatch(seen::contains))
                .isPresent());
  }

  /** At most so many of the items, evenly spaced and with the last among them. */
  static <T> List<T> spread(List<T> items, int most) {
    int count = Math.min(most, items.size());
    return IntStream.rangeClosed(1, count)
        .mapToObj(i -> items.get((int) ((long) i * items.size() / count) - 1))
        .toList();
  }

  private void watch(Model model, Expr target, List<Variable> variables) {
    for (Variable variable : spread(variables, MOST_VARIABLES)) {
      boolean bounded = variable.max() != Variable.UNLIMITED;
      traces.add(new Trace("'" + variable.name() + "'", bounded, () -> run.get(variable)));
    }
    for (Expr leaf : target.leaves().distinct().limit(MOST_VARIABLES).toList()) {
      if (leaf instanceof Expr.Reading reading) {
        Gauge gauge = model.gauges().get(reading.gauge());
        traces.add(new Trace("'" + reading.name() + "'", false, () -> gauge.read(run)));
      }
    }
    // Finite buffers fill steadily for a long time too, and the reward may follow them.
    boolean finite =
        model.behavior().isEmpty()
            && variables.stream().allMatch(variable -> variable.max() != Variable.UNLIMITED);
    traces.add(new Trace("the value asked for", finite, () -> run.reward() / run.exposure()));
    traces.add(new Trace("the state", true, () -> variables.stream().mapToDouble(run::get).sum()));
  }

  private void watchWindow(long length) {
    long spacing = length / Trace.SAMPLES;
    for (int sample = 0; sample < Trace.SAMPLES; sample++) {
      // Uneven spacing keeps the samples out of step with a periodic model.
      long end = steps + spacing - 4 + work.random().nextInt(9);
      run.clearScore();
      for (; steps < end; steps++) {
        run.step();
        slowClocks.noteFiring(run);
        if (timetable.period() > 0 && run.time() >= (double) (periods + 1) * timetable.period()) {
          periods = (long) (run.time() / timetable.period());
          stepsInPeriods = unsettled + steps;
        }
      }
      for (Trace trace : traces) {
        trace.sample(sample);
      }
      sampledAt.add(steps);
      if (sample % 64 == 63) {
        slowClocks.noteRunning(run);
        pendingTimes.note(run);
      }
    }
  }

  private long length() {
    if (wasCutShort()) {
      return steps;
    }
    long arrival = sampledAt.get(traces.stream().mapToInt(Trace::arrival).max().orElse(0));
    double forgetting = Math.max(memory, 2.0 * slowClocks.longestEffect());
    double pace = run.time() / (double) steps;
    double filling = Math.min(LONGEST_FILLING, pendingTimes.timeToFill(SLOW_LAW * pace) / pace);
    long events =
        unsettled
            + Math.max(
                Math.max(shortest, (long) filling),
                arrival + (long) (MEMORIES_PER_WARM_UP * forgetting));
    double period = stepsPerPeriod();
    return period == 0 ? events : Math.round(Math.ceil((double) events / period) * period);
  }

  private double stepsPerPeriod() {
    return periods == 0 ? 0 : (double) stepsInPeriods / (double) periods;
  }

  private Trace slowest() {
    return Collections.max(traces, Comparator.comparingDouble(Trace::memory));
  }

  private void refuseIfEndless() {
    String remedy = "Lower the load or bound the variable, or ask about a finite time instead";
    for (Trace trace : traces) {
      if (steps >= LONG_PILOT && trace.isRunningAway()) {
        throw new InputException(
            "the model has no steady state: "
                + trace.name()
                + " is still growing steadily after "
                + steps
                + " events",
            remedy);
      }
    }
    if (steps >= LONGEST_PILOT) {
      throw new InputException(
          "no steady state was found: "
              + slowest().name()
              + " has not settled in "
              + steps
              + " events",
          remedy);
    }
  }

  private String describeUnseenMode(String clock) {
    return "'"
        + clock
        + "' changes the state for a long time, but hardly did so in "
        + steps
        + " events, so the runs may never see what it leads to. Try a numeric method, or ask about"
        + " each mode on its own.";
  }
}
