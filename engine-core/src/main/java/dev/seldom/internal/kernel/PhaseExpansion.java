package dev.seldom.internal.kernel;

import dev.seldom.internal.compile.Dependencies;
import dev.seldom.model.Action;
import dev.seldom.model.Clock;
import dev.seldom.model.Distribution;
import dev.seldom.model.Expr;
import dev.seldom.model.Model;
import dev.seldom.model.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Replaces phase-type clocks by exponential ones, as {@link Kernel#expandPhases} describes. */
final class PhaseExpansion {
  static final Action.Fail LOST_COPY =
      new Action.Fail(
          "loses some running copies of a clock with a law, and which ones is not defined,",
          "Let the number of copies fall only when one fires, or to 0");

  private final Model model;
  private final Model.Builder builder;
  private final List<Clock> inPlace;
  private final List<Clock> added = new ArrayList<>();

  /** For each expanded clock, the action that brings its phases in line with its condition. */
  private final Map<Integer, Action> alignments = new HashMap<>();

  /** For each added clock that ends a time, the clock that it came from. */
  private final Map<String, Integer> origins = new HashMap<>();

  private PhaseExpansion(Model model) {
    this.model = model;
    builder = model.withoutClocks();
    inPlace = new ArrayList<>(model.clocks());
  }

  static Model expand(Model model) {
    boolean any =
        model.clocks().stream()
            .anyMatch(clock -> clock.law().flatMap(Distribution::phases).isPresent());
    // A behavior could stop a clock without its phase being reset.
    return any && model.behavior().isEmpty() ? new PhaseExpansion(model).build() : model;
  }

  private Model build() {
    for (int c = 0; c < inPlace.size(); c++) {
      Clock clock = inPlace.get(c);
      Optional<PhaseGraph> graph = clock.law().flatMap(Distribution::phases).map(PhaseGraph::of);
      if (graph.isPresent()) {
        inPlace.set(
            c,
            clock.copies().isCondition()
                ? single(c, clock, graph.get())
                : several(c, clock, graph.get()));
      }
    }
    int[][] readers = Dependencies.readers(model);
    for (int c = 0; c < inPlace.size(); c++) {
      builder.clock(aligned(inPlace.get(c), c, readers));
    }
    for (Clock clock : added) {
      Integer origin = origins.get(clock.name());
      builder.clock(origin == null ? clock : aligned(clock, origin, readers));
    }
    return builder.build();
  }

  /** One variable holds the phase, and one hidden clock makes all jumps of the same length. */
  private Clock single(int index, Clock clock, PhaseGraph graph) {
    int n = graph.size();
    Variable phase = builder.variable(clock.name() + "#phase", 0, 0, n - 1);
    for (int length = 1 - n; length < n; length++) {
      int jump = length;
      double[] rates =
          IntStream.range(0, n)
              .mapToDouble(i -> i + jump >= 0 && i + jump < n ? graph.moves()[i][i + jump] : 0)
              .toArray();
      if (Arrays.stream(rates).anyMatch(rate -> rate > 0)) {
        added.add(
            hidden(clock, "#" + jump, lookUp(rates, phase))
                .withCopies(clock.copies())
                .then(phase.add(jump)));
      }
    }
    Action restart = phase.set(Expr.of(0));
    alignments.put(index, new Action.If(clock.copies(), Action.of(), restart));
    return ending(clock, "", lookUp(graph.exits(), phase), restart).withCopies(clock.copies());
  }

  /** A variable for each phase counts the copies in it. */
  private Clock several(int index, Clock clock, PhaseGraph graph) {
    int n = graph.size();
    Expr atStart =
        clock.copies().substitute(leaf -> leaf instanceof Variable v ? Expr.of(v.initial()) : leaf);
    int initial = (int) ((Expr.Constant) atStart).value();
    List<Variable> in =
        IntStream.range(0, n)
            .mapToObj(
                i ->
                    builder.variable(
                        clock.name() + "#in" + i, i == 0 ? initial : 0, 0, Variable.UNLIMITED))
            .toList();
    int last = IntStream.range(0, n).filter(i -> graph.exits()[i] > 0).max().orElseThrow();
    IntFunction<Clock> exit =
        i ->
            ending(clock, i == last ? "" : "#" + i, Expr.of(graph.exits()[i]), in.get(i).add(-1))
                .withCopies(in.get(i));
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        if (graph.moves()[i][j] > 0) {
          added.add(
              hidden(clock, "#" + i + ">" + j, Expr.of(graph.moves()[i][j]))
                  .withCopies(in.get(i))
                  .then(in.get(i).add(-1), in.get(j).add(1)));
        }
      }
      if (graph.exits()[i] > 0 && i != last) {
        Clock early = exit.apply(i);
        added.add(early);
        origins.put(early.name(), index);
      }
    }
    Expr newcomers = clock.copies().minus(Expr.sum(in));
    Action admit =
        new Action.If(newcomers.lessThan(0), LOST_COPY, in.get(0).set(in.get(0).plus(newcomers)));
    alignments.put(
        index,
        new Action.If(
            clock.copies(), admit, new Action.Assign(in, Collections.nCopies(n, Expr.of(0)))));
    return exit.apply(last);
  }

  private static Clock hidden(Clock clock, String suffix, Expr rate) {
    return Clock.withRate(clock.name() + suffix, rate)
        .tagged(Clock.HIDDEN)
        .definedAt(clock.place());
  }

  private static Clock ending(Clock clock, String suffix, Expr rate, Action leavePhase) {
    return Clock.withRate(clock.name() + suffix, rate)
        .withOutcomes(
            clock.outcomes().stream()
                .map(o -> new Clock.Outcome(o.probability(), Action.of(leavePhase, o.action())))
                .toList())
        .tagged(clock.tags().toArray(String[]::new))
        .definedAt(clock.place());
  }

  /** {@code values[phase]}, with one term for each run of equal values. */
  private static Expr lookUp(double[] values, Variable phase) {
    List<Expr> terms = new ArrayList<>();
    int from = 0;
    for (int to = 0; to < values.length; to++) {
      if (to + 1 == values.length || values[to + 1] != values[from]) {
        if (values[from] > 0) {
          terms.add(
              (from == to ? phase.isEqualTo(to) : phase.atLeast(from).and(phase.atMost(to)))
                  .times(values[from]));
        }
        from = to + 1;
      }
    }
    return Expr.sum(terms);
  }

  /** The clock, with each outcome followed by the alignment of every clock that it can affect. */
  private Clock aligned(Clock clock, int origin, int[][] readers) {
    List<Clock.Outcome> outcomes = new ArrayList<>();
    for (Clock.Outcome outcome : clock.outcomes()) {
      IntStream affected =
          Arrays.stream(Dependencies.written(outcome.action()))
              .filter(v -> v < readers.length)
              .flatMap(v -> Arrays.stream(readers[v]));
      Stream<Action> after =
          IntStream.concat(IntStream.of(origin), affected)
              .distinct()
              .filter(alignments::containsKey)
              .mapToObj(alignments::get);
      outcomes.add(
          new Clock.Outcome(
              outcome.probability(),
              Action.of(Stream.concat(Stream.of(outcome.action()), after).toArray(Action[]::new))));
    }
    return clock.withOutcomes(outcomes);
  }
}
