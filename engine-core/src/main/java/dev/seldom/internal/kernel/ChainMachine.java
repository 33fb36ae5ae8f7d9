package dev.seldom.internal.kernel;

import dev.seldom.internal.compile.Code;
import dev.seldom.internal.compile.Outcomes;
import dev.seldom.sim.EventMeter;
import dev.seldom.sim.Fate;
import dev.seldom.sim.Trajectory;
import java.util.random.RandomGenerator;

/** Runs a Markov chain without an event list: the next clock is drawn in proportion to its rate. */
final class ChainMachine extends Machine {
  private final Code firings;
  private final Outcomes outcomes;
  private final RateTable rates;
  private final boolean realTimes;

  ChainMachine(CompiledSimulator simulator, RandomGenerator random, EventMeter meter) {
    super(simulator, 0, random, meter);
    firings = program.firings();
    outcomes = program.outcomes();
    rates = new RateTable(program.clocks());
    realTimes = simulator.realTimes();
  }

  @Override
  int run(double low, double high, int steps) {
    int events = 0;
    for (int step = 0; step < steps; step++) {
      double total = rates.total();
      double wait = (realTimes ? random.nextExponential() : 1) / total;
      if (!(time + wait <= goal.deadline)) {
        runOut();
        break;
      }
      elapse(wait);
      int next = rates.pick(total, random);
      clock = next;
      outcome = outcomes.pick(next, this, random);
      firings.run(outcomes.first(next) + outcome, x, this);
      announce(next);
      boolean event = !program.isHidden(next);
      events += event ? 1 : 0;
      settle(event);
      if (fate != Fate.OPEN || importance < low || importance >= high) {
        break;
      }
    }
    return events;
  }

  @Override
  void startClocks() {
    for (int c = 0; c < program.clocks(); c++) {
      refresh(c);
    }
  }

  @Override
  protected void updateRate(int clock, double rate) {
    rates.set(clock, checkedRate(clock, rate));
  }

  @Override
  public void copyFrom(Trajectory other) {
    super.copyFrom(other);
    rates.copyFrom(((ChainMachine) other).rates);
  }
}
