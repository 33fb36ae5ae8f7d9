package dev.seldom.internal.explain;

import dev.seldom.internal.kernel.Machine;
import dev.seldom.internal.kernel.Tracer;
import dev.seldom.internal.ways.LawTail;
import dev.seldom.internal.ways.LawTails;
import dev.seldom.internal.ways.RareStep;
import dev.seldom.model.Distribution;
import dev.seldom.model.Signal;
import dev.seldom.model.State;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.Objects;

/** Keeps the history of each run of a batch. For one thread. */
final class Histories implements Tracer {
  private final Target target;
  private final LawTails.View tails;
  private final boolean hasLongTimes;
  private final IdentityHashMap<LawTail, RareStep> longTimes = new IdentityHashMap<>();
  private final IdentityHashMap<State, History> byRun = new IdentityHashMap<>();

  /** The alternative that held at a signal of the event under way. */
  private int atSignal = Target.NONE;

  Histories(Target target) {
    this.target = target;
    tails = target.tails.view();
    hasLongTimes =
        target.ways.plain().tails().stream().anyMatch(tail -> tail.longTime().isPresent());
  }

  History of(Machine run) {
    return Objects.requireNonNull(byRun.get(run));
  }

  @Override
  public void started(Machine run) {
    History history = new History(new Step(null, null, 0, target.valuesIn(run)));
    byRun.put(run, history);
    history.note(alternativeIn(run));
  }

  @Override
  public void copied(Machine from, Machine to) {
    byRun.put(to, of(from).copy());
  }

  @Override
  public void signalled(Signal signal, double value, State state) {
    if (atSignal == Target.NONE && signal.equals(target.signal)) {
      atSignal = target.alternativeIn((Machine) state);
    }
  }

  @Override
  public void fired(Object event, State state) {
    Machine run = (Machine) state;
    int clock = run.lastClock();
    History history = of(run);
    if (hasLongTimes) {
      run.visitTimes((law, age, speed) -> noteIfLong(law, age, history));
    }
    double[] values = target.valuesIn(run);
    int alternative = alternativeIn(run);
    boolean signals = target.signal != null && alternative != Target.NONE;
    // A behavior's event may change what no variable shows.
    if (clock < 0 || signals || !Arrays.equals(values, history.last.values)) {
      history.last = new Step(history.last, event, run.time(), values);
      history.took(target.rareStep(clock, run.lastOutcome()));
      history.note(alternative);
    }
  }

  private void noteIfLong(Distribution law, double age, History history) {
    LawTail tail = tails.of(law);
    if (tail != null && age > tail.longFrom()) {
      history.took(longTimes.computeIfAbsent(tail, own -> own.longTime().orElseThrow()));
    }
  }

  private int alternativeIn(Machine run) {
    int alternative = target.signal == null ? target.alternativeIn(run) : atSignal;
    atSignal = Target.NONE;
    return alternative;
  }
}
