package dev.seldom.internal.compile;

import static org.objectweb.asm.Opcodes.DCONST_0;

import dev.seldom.model.Action;
import dev.seldom.model.Clock;
import dev.seldom.model.Distribution;
import dev.seldom.model.Expr;
import dev.seldom.model.Model;
import dev.seldom.model.Operator;
import dev.seldom.model.Signal;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A compiled model. Thread-safe. Code is generated on first use, as no kernel needs all of it. */
public final class Program {
  /** A firing that affects more clocks than this looks them up in a table. */
  private static final int MOST_INLINED = 8;

  private final Model model;
  private final StateLayout layout;
  private final Outcomes outcomes;
  private final @Nullable Distribution[] laws;
  private final boolean[] hidden;
  private final boolean[] several;
  private final boolean[] constant;
  private final boolean[] inert;
  private final boolean[] read;
  private final boolean[] readByActive;
  private final int[][] readers;
  private final List<Signal> signals;
  private final Map<Signal, Integer> signalIndices = new HashMap<>();
  private final List<Action.Fail> failures;
  private final Map<Expr, Code> formulas = new ConcurrentHashMap<>();
  private final Lazy rates = new Lazy(this::compileRates);
  private final Lazy copies = new Lazy(this::compileCopies);
  private final Lazy actions = new Lazy(() -> compileTransitions(false));
  private final Lazy firings = new Lazy(() -> compileTransitions(true));

  /** A program whose state vector has slots for the long sums in these expressions. */
  public Program(Model model, Stream<Expr> oftenRead) {
    this.model = model;
    List<Clock> clocks = model.clocks();
    layout = new StateLayout(model, oftenRead);
    outcomes = new Outcomes(model, layout);
    laws = clocks.stream().map(clock -> clock.law().orElse(null)).toArray(Distribution[]::new);
    hidden = new boolean[clocks.size()];
    several = new boolean[clocks.size()];
    constant = new boolean[clocks.size()];
    inert = new boolean[clocks.size()];
    for (int c = 0; c < hidden.length; c++) {
      hidden[c] = clocks.get(c).tags().contains(Clock.HIDDEN);
      several[c] = laws[c] != null && !clocks.get(c).copies().isCondition();
      constant[c] = clocks.get(c).law().filter(law -> !law.hasDensity()).isPresent();
      inert[c] = Dependencies.isInert(clocks.get(c));
    }
    readers = Dependencies.readers(model);
    read = new boolean[readers.length];
    readByActive = new boolean[readers.length];
    for (int v = 0; v < readers.length; v++) {
      read[v] = readers[v].length > 0;
      for (int reader : readers[v]) {
        readByActive[v] |= !inert[reader];
      }
    }
    signals = steps(model, Action.Emit.class).map(Action.Emit::signal).distinct().toList();
    signals.forEach(signal -> signalIndices.put(signal, signalIndices.size()));
    failures = steps(model, Action.Fail.class).distinct().toList();
  }

  private static <T> Stream<T> steps(Model model, Class<T> kind) {
    return model.clocks().stream()
        .flatMap(clock -> clock.outcomes().stream())
        .flatMap(outcome -> outcome.action().flatten())
        .filter(kind::isInstance)
        .map(kind::cast);
  }

  public Model model() {
    return model;
  }

  public StateLayout layout() {
    return layout;
  }

  public Outcomes outcomes() {
    return outcomes;
  }

  public int clocks() {
    return laws.length;
  }

  /** A clock's law, or null if it is exponential. */
  public @Nullable Distribution law(int clock) {
    return laws[clock];
  }

  /** Whether a clock has a law and can run several times over. */
  public boolean runsSeveral(int clock) {
    return several[clock];
  }

  /**
   * Whether a clock's time is a constant or a choice among constants, which can tie with others.
   */
  public boolean isConstant(int clock) {
    return constant[clock];
  }

  /**
   * How many such times can be pending, where a clock that runs several times over counts as two.
   */
  public int constantTimes() {
    return IntStream.range(0, clocks()).filter(this::isConstant).map(c -> several[c] ? 2 : 1).sum();
  }

  /** For each clock, whether it is hidden, has a law and does nothing. Do not change the array. */
  public boolean[] inertClocks() {
    return inert;
  }

  /** For each variable, whether a clock's condition or rate reads it. Do not change the array. */
  public boolean[] readVariables(boolean apartFromInertClocks) {
    return apartFromInertClocks ? readByActive : read;
  }

  public boolean isHidden(int clock) {
    return hidden[clock];
  }

  public Signal signal(int index) {
    return signals.get(index);
  }

  /** The number by which generated code knows a signal, or -1 if no clock emits it. */
  public int indexOf(Signal signal) {
    return signalIndices.getOrDefault(signal, -1);
  }

  int indexOf(Action.Fail failure) {
    return failures.indexOf(failure);
  }

  Action.Fail failure(int index) {
    return failures.get(index);
  }

  int[] readers(int variable) {
    return readers[variable];
  }

  /** For each clock, its rate summed over its copies. */
  Code rates() {
    return rates.get();
  }

  /** For each clock, its number of copies. */
  Code copies() {
    return copies.get();
  }

  /** For each transition, its action. */
  public Code actions() {
    return actions.get();
  }

  /** For each transition, its action and then an update of every clock that it can affect. */
  public Code firings() {
    return firings.get();
  }

  /** An expression as routine 0. */
  public Code formula(Expr expression) {
    return formulas.computeIfAbsent(
        expression,
        e -> {
          Dependencies.requireOwn(model, e);
          return ClassBuilder.compile(1, (only, body) -> new ExprWriter(layout, body).real(e));
        });
  }

  private Code compileRates() {
    return ClassBuilder.compile(
        clocks(), (c, body) -> new ExprWriter(layout, body).real(totalRate(c)));
  }

  private Code compileCopies() {
    return ClassBuilder.compile(
        clocks(), (c, body) -> new ExprWriter(layout, body).real(model.clocks().get(c).copies()));
  }

  private Expr totalRate(int index) {
    Clock clock = model.clocks().get(index);
    Expr product = clock.copies().times(clock.rate());
    // A rate may be meaningless where its clock does not run; a constant one needs no branch.
    boolean safe = clock.rate() instanceof Expr.Constant rate && Double.isFinite(rate.value());
    return safe ? product : Expr.apply(Operator.IF, clock.copies(), product, Expr.of(0));
  }

  private Code compileTransitions(boolean refresh) {
    int[] clockOf =
        IntStream.range(0, clocks())
            .flatMap(c -> IntStream.generate(() -> c).limit(outcomes.count(c)))
            .toArray();
    return ClassBuilder.compile(
        clockOf.length,
        (transition, body) -> {
          int clock = clockOf[transition];
          Action action =
              model.clocks().get(clock).outcomes().get(transition - outcomes.first(clock)).action();
          new ActionWriter(this, body).write(action);
          if (refresh) {
            writeRefresh(clock, Dependencies.written(action), body);
          }
          body.write(DCONST_0);
        });
  }

  private void writeRefresh(int fired, int[] written, Body body) {
    int[] affected =
        IntStream.concat(
                IntStream.of(fired), Arrays.stream(written).flatMap(v -> Arrays.stream(readers[v])))
            .distinct()
            .limit(MOST_INLINED + 1)
            .toArray();
    if (affected.length <= MOST_INLINED) {
      Arrays.stream(affected).forEach(clock -> writeUpdate(clock, body));
      return;
    }
    writeUpdate(fired, body);
    body.each(
        Arrays.stream(written).filter(variable -> readers[variable].length > 0).boxed().toList(),
        (part, variable) -> {
          part.pushFrame();
          part.push(variable.intValue());
          part.callFrame("refreshReaders", "(I)V");
        });
  }

  private void writeUpdate(int clock, Body body) {
    ExprWriter expressions = new ExprWriter(layout, body);
    Expr count = model.clocks().get(clock).copies();
    body.pushFrame();
    body.push(clock);
    if (laws[clock] == null) {
      expressions.real(totalRate(clock));
      body.callFrame("updateRate", "(ID)V");
    } else if (several[clock]) {
      expressions.real(count);
      body.callFrame("updateCopies", "(ID)V");
    } else {
      expressions.test(count);
      body.callFrame("updateRunning", "(II)V");
    }
  }

  /** Code that is generated once, when first needed. */
  private static final class Lazy {
    private final Supplier<Code> compiler;
    private volatile @Nullable Code code;

    Lazy(Supplier<Code> compiler) {
      this.compiler = compiler;
    }

    Code get() {
      Code known = code;
      return known != null ? known : compile();
    }

    private synchronized Code compile() {
      Code known = code;
      if (known == null) {
        known = compiler.get();
        code = known;
      }
      return known;
    }
  }
}
