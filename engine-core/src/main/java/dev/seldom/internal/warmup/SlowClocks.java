package dev.seldom.internal.warmup;

import dev.seldom.model.Action;
import dev.seldom.model.Clock;
import dev.seldom.model.Expr;
import dev.seldom.model.Model;
import dev.seldom.model.Variable;
import dev.seldom.sim.Fate;
import dev.seldom.sim.Trajectory;
import dev.seldom.toolkit.internal.sampling.Timetable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Looks at the clocks that run in a pilot but hardly ever fire, and at the outcomes that hardly
 * ever come. One may be a rare failure that is soon repaired, or a change of mode that the pilot
 * was too short to see. Making it fire in a copy of the model tells which.
 */
final class SlowClocks {
  private static final int OFTEN_ENOUGH = 8;
  private static final int MOST_PROBES = 8;
  private static final int REPEATS = 4;
  private static final int ANY_OUTCOME = -1;

  /** An effect that outlasts this many events is a change of mode. */
  private static final long LASTING = 200_000;

  /** A clock that is sped up and still does not fire within this many events has no rate. */
  private static final long PATIENCE = 1_000;

  private static final double HASTE = 1e30;

  /** A clock with one of its outcomes, or with whichever comes. */
  private record Step(int clock, int outcome) {}

  private final Model model;
  private final List<Variable> variables;
  private final Function<Model, Trajectory> starter;
  private final long[] firings;
  private final long[][] outcomeFirings;
  private final boolean[] seenRunning;
  private final Map<Step, Long> effects = new HashMap<>();

  SlowClocks(Model model, List<Variable> variables, Function<Model, Trajectory> starter) {
    this.model = model;
    this.variables = variables;
    this.starter = starter;
    this.firings = new long[model.clocks().size()];
    this.outcomeFirings =
        model.clocks().stream().map(c -> new long[c.outcomes().size()]).toArray(long[][]::new);
    this.seenRunning = new boolean[firings.length];
  }

  void noteFiring(Trajectory run) {
    int clock = run.lastClock();
    if (clock >= 0) {
      firings[clock]++;
      outcomeFirings[clock][run.lastOutcome()]++;
    }
  }

  /** A clock that is often discarded and restarted, as a timeout is, does not count as running. */
  void noteRunning(Trajectory run) {
    for (int clock = 0; clock < firings.length; clock++) {
      if (firings[clock] < OFTEN_ENOUGH && run.running(clock) > 0) {
        seenRunning[clock] |=
            model.clocks().get(clock).law().isEmpty() || run.age(clock) > run.time() / 4;
      }
    }
  }

  /**
   * The name of a clock that changes the mode and has not done so often enough to show how.
   *
   * @param pace the usual time between events
   */
  Optional<String> unseenMode(double pace) {
    List<Step> suspects = new ArrayList<>(WarmUp.spread(slowClocks(), MOST_PROBES));
    suspects.addAll(WarmUp.spread(rareOutcomes(), MOST_PROBES));
    for (Step step : suspects) {
      if (effects.computeIfAbsent(step, unknown -> probe(unknown, pace)) >= LASTING) {
        return Optional.of(model.clocks().get(step.clock()).name());
      }
    }
    return Optional.empty();
  }

  private List<Step> slowClocks() {
    return IntStream.range(0, firings.length)
        .filter(clock -> seenRunning[clock] && firings[clock] < OFTEN_ENOUGH)
        .filter(clock -> !model.clocks().get(clock).tags().contains(Timetable.TAG))
        .mapToObj(clock -> new Step(clock, ANY_OUTCOME))
        .toList();
  }

  private List<Step> rareOutcomes() {
    List<Step> rare = new ArrayList<>();
    for (int clock = 0; clock < firings.length; clock++) {
      for (int outcome = 0; outcome < outcomeFirings[clock].length; outcome++) {
        if (firings[clock] >= OFTEN_ENOUGH && outcomeFirings[clock][outcome] < OFTEN_ENOUGH) {
          rare.add(new Step(clock, outcome));
        }
      }
    }
    return rare;
  }

  /** For how many events a slow clock's passing effect lasts, at most. */
  long longestEffect() {
    return effects.values().stream().filter(events -> events < LASTING).reduce(0L, Math::max);
  }

  private long probe(Step step, double pace) {
    Trajectory run = starter.apply(hastened(step));
    // The chance that such a clock brings on the target of a mean time changes with its age.
    boolean ages =
        step.outcome() == ANY_OUTCOME && model.clocks().get(step.clock()).law().isPresent();
    long total = 0;
    for (int i = 0; i < REPEATS; i++, run.reset()) {
      long effect = effectOfFiring(run, pace);
      if (effect >= LASTING || (ages && run.fate() == Fate.HIT)) {
        return LASTING;
      }
      total += effect;
    }
    return total / REPEATS;
  }

  /** The model with a twin of the clock, as its last, that takes the step at once and only once. */
  private Model hastened(Step step) {
    Clock slow = model.clocks().get(step.clock());
    Model.Builder copy = model.withoutClocks();
    model
        .clocks()
        .forEach(clock -> copy.clock(clock.equals(slow) ? ableToLoseCopies(slow) : clock));
    Variable fired = copy.variable("(hastened)", 0, 0, 1);
    Expr rate = slow.law().isPresent() ? Expr.of(HASTE) : slow.rate().times(HASTE);
    List<Clock.Outcome> outcomes = slow.outcomes();
    if (step.outcome() != ANY_OUTCOME) {
      Clock.Outcome rare = outcomes.get(step.outcome());
      rate = rate.times(rare.probability().greaterThan(0));
      outcomes = List.of(new Clock.Outcome(Expr.of(1), rare.action()));
    }
    return copy.clock(
            Clock.withRate("(hastened)", rate)
                .when(fired.isEqualTo(0).and(slow.copies().atLeast(1)))
                .withOutcomes(
                    outcomes.stream()
                        .map(
                            o ->
                                new Clock.Outcome(
                                    o.probability(), Action.of(o.action(), fired.add(1))))
                        .toList()))
        .build();
  }

  /** The twin may take away one of several copies, which only an exponential clock allows. */
  private static Clock ableToLoseCopies(Clock clock) {
    return clock
        .law()
        .filter(law -> !clock.copies().isCondition())
        .map(
            law ->
                Clock.withRate(clock.name(), Math.min(1 / law.mean(), HASTE))
                    .withCopies(clock.copies())
                    .withOutcomes(clock.outcomes())
                    .definedAt(clock.place()))
        .orElse(clock);
  }

  /** The events from the twin's firing until all that it changed has changed again. */
  private long effectOfFiring(Trajectory run, double pace) {
    for (long waited = 0; waited < PATIENCE; waited++) {
      int[] before = variables.stream().mapToInt(run::get).toArray();
      run.step();
      if (run.lastClock() == firings.length) {
        Map<Variable, Integer> changed = new HashMap<>();
        IntStream.range(0, before.length)
            .filter(i -> run.get(variables.get(i)) != before[i])
            .forEach(i -> changed.put(variables.get(i), run.get(variables.get(i))));
        return eventsUntilChanged(run, changed, pace);
      }
    }
    return 0;
  }

  /** A spell in which little happens counts for the events that its time would usually hold. */
  private static long eventsUntilChanged(
      Trajectory run, Map<Variable, Integer> values, double pace) {
    double began = run.time();
    long events = 0;
    for (; !values.isEmpty() && events < LASTING && run.step(); events++) {
      values.entrySet().removeIf(entry -> run.get(entry.getKey()) != entry.getValue());
    }
    return Math.max(events, (long) ((run.time() - began) / pace));
  }
}
