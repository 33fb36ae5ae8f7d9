package dev.seldom.internal.warmup;

import dev.seldom.model.Action;
import dev.seldom.model.Clock;
import dev.seldom.model.Expr;
import dev.seldom.model.Model;
import dev.seldom.model.Variable;
import dev.seldom.sim.Trajectory;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Looks at the clocks that run in a pilot but hardly ever fire. One may be a rare failure that is
 * soon repaired, or a change of mode that the pilot was too short to see. Making it fire in a copy
 * of the model tells which.
 */
final class SlowClocks {
  private static final int OFTEN_ENOUGH = 8;
  private static final int MOST_PROBES = 8;
  private static final int REPEATS = 4;

  /** An effect that outlasts this many events is a change of mode. */
  private static final long LASTING = 200_000;

  /** A clock that is sped up and still does not fire within this many events has no rate. */
  private static final long PATIENCE = 1_000;

  private static final double HASTE = 1e30;

  private final Model model;
  private final List<Variable> variables;
  private final Function<Model, Trajectory> starter;
  private final long[] firings;
  private final boolean[] seenRunning;
  private final Map<Integer, Long> effects = new TreeMap<>();

  SlowClocks(Model model, List<Variable> variables, Function<Model, Trajectory> starter) {
    this.model = model;
    this.variables = variables;
    this.starter = starter;
    this.firings = new long[model.clocks().size()];
    this.seenRunning = new boolean[firings.length];
  }

  void noteFiring(int clock) {
    if (clock >= 0) {
      firings[clock]++;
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

  /** The name of a clock that changes the mode and has not fired often enough to show how. */
  Optional<String> unseenMode() {
    List<Integer> slow =
        IntStream.range(0, firings.length)
            .filter(clock -> seenRunning[clock] && firings[clock] < OFTEN_ENOUGH)
            .boxed()
            .toList();
    for (int clock : WarmUp.spread(slow, MOST_PROBES)) {
      if (effects.computeIfAbsent(clock, this::probe) >= LASTING) {
        return Optional.of(model.clocks().get(clock).name());
      }
    }
    return Optional.empty();
  }

  /** For how many events a slow clock's passing effect lasts, at most. */
  long longestEffect() {
    return effects.values().stream().filter(events -> events < LASTING).reduce(0L, Math::max);
  }

  private long probe(int clock) {
    Trajectory run = starter.apply(hastened(model.clocks().get(clock)));
    long total = 0;
    for (int i = 0; i < REPEATS; i++, run.reset()) {
      long effect = effectOfFiring(run);
      if (effect >= LASTING) {
        return LASTING;
      }
      total += effect;
    }
    return total / REPEATS;
  }

  /** The model with a twin of the clock, as its last, that fires at once and only once. */
  private Model hastened(Clock slow) {
    Model.Builder copy = model.withoutClocks();
    model.clocks().forEach(copy::clock);
    Variable fired = copy.variable("(hastened)", 0, 0, 1);
    List<Clock.Outcome> outcomes =
        slow.outcomes().stream()
            .map(o -> new Clock.Outcome(o.probability(), Action.of(o.action(), fired.add(1))))
            .toList();
    Expr rate = slow.law().isPresent() ? Expr.of(HASTE) : slow.rate().times(HASTE);
    return copy.clock(
            Clock.withRate("(hastened)", rate)
                .when(fired.isEqualTo(0).and(slow.copies().atLeast(1)))
                .withOutcomes(outcomes))
        .build();
  }

  /** The events from the twin's firing until all that it changed has changed again. */
  private long effectOfFiring(Trajectory run) {
    for (long waited = 0; waited < PATIENCE; waited++) {
      int[] before = variables.stream().mapToInt(run::get).toArray();
      run.step();
      if (run.lastClock() == firings.length) {
        Map<Variable, Integer> changed = new HashMap<>();
        IntStream.range(0, before.length)
            .filter(i -> run.get(variables.get(i)) != before[i])
            .forEach(i -> changed.put(variables.get(i), run.get(variables.get(i))));
        return eventsUntilChanged(run, changed);
      }
    }
    return 0;
  }

  private static long eventsUntilChanged(Trajectory run, Map<Variable, Integer> values) {
    long events = 0;
    for (; !values.isEmpty() && events < LASTING; events++) {
      run.step();
      values.entrySet().removeIf(entry -> run.get(entry.getKey()) != entry.getValue());
    }
    return events;
  }
}
