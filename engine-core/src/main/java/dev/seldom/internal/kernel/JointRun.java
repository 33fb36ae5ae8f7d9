package dev.seldom.internal.kernel;

import dev.seldom.internal.compile.Code;
import dev.seldom.model.Expr;
import dev.seldom.model.Question;
import dev.seldom.model.Signal;
import dev.seldom.model.State;
import dev.seldom.sim.Simulator;
import dev.seldom.sim.StepObserver;
import dev.seldom.spi.Work;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** One plain run that scores many long-run questions at once. */
public final class JointRun implements StepObserver {
  private final Question.LongRun[] questions;
  private final Code[] targets;
  private final Machine run;

  /** What is integrated over time, each once, with its present value and its integral. */
  private final Code[] integrands;

  private final double[] values;
  private final double[] integrals;

  /** For each question, the index of its integrand, or -1. */
  private final int[] integrandOf;

  private final Map<String, int[]> bySignal = new HashMap<>();
  private final double[] rewards;
  private final long[] occurrences;
  private double began;
  private double lastChange;
  private boolean scoring;

  /** A run at time 0. The map has the questions' targets, compiled for the simulator's model. */
  public JointRun(
      Simulator simulator, List<Question.LongRun> questions, Map<Expr, Code> compiled, Work work) {
    this.questions = questions.toArray(Question.LongRun[]::new);
    targets = questions.stream().map(q -> compiled.get(q.target())).toArray(Code[]::new);
    List<Expr> distinct =
        questions.stream()
            .filter(Question.LongRun::integrates)
            .map(Question::target)
            .distinct()
            .toList();
    integrands = distinct.stream().map(compiled::get).toArray(Code[]::new);
    integrandOf =
        questions.stream()
            .mapToInt(q -> q.integrates() ? distinct.indexOf(q.target()) : -1)
            .toArray();
    values = new double[integrands.length];
    integrals = new double[integrands.length];
    rewards = new double[questions.size()];
    occurrences = new long[questions.size()];
    for (int i = 0; i < questions.size(); i++) {
      Signal signal = questions.get(i).signal();
      if (signal != null) {
        bySignal.merge(
            signal.name(),
            new int[] {i},
            (old, more) -> IntStream.concat(IntStream.of(old), IntStream.of(more)).toArray());
      }
    }
    run = (Machine) work.start(simulator.withObserver(this));
  }

  /** Goes on for some events without scoring them. */
  public void skip(long events) {
    scoring = false;
    run.advance(events);
  }

  /** Goes on for some events, whose scores replace the earlier ones. */
  public void score(long events) {
    scoring = true;
    Arrays.fill(rewards, 0);
    Arrays.fill(integrals, 0);
    Arrays.fill(occurrences, 0);
    began = run.time();
    lastChange = began;
    integrate();
    run.advance(events);
  }

  public double reward(int question) {
    return integrandOf[question] < 0 ? rewards[question] : integrals[integrandOf[question]];
  }

  public double exposure(int question) {
    return questions[question].perTime() ? lastChange - began : (double) occurrences[question];
  }

  @Override
  public void fired(Object event, State state) {
    if (scoring) {
      integrate();
    }
  }

  @Override
  public void signalled(Signal signal, double value, State state) {
    int[] concerned = scoring ? bySignal.get(signal.name()) : null;
    if (concerned == null) {
      return;
    }
    for (int question : concerned) {
      occurrences[question]++;
      if (!questions[question].integrates()) {
        rewards[question] += run.evaluateAtSignal(targets[question], value);
      }
    }
  }

  private void integrate() {
    double wait = run.time() - lastChange;
    lastChange = run.time();
    for (int i = 0; i < integrals.length; i++) {
      integrals[i] += wait == 0 ? 0 : wait * values[i];
      values[i] = run.evaluate(integrands[i]);
    }
  }
}
