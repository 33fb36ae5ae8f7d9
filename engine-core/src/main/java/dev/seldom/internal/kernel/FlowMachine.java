package dev.seldom.internal.kernel;

import dev.seldom.sim.EventMeter;
import dev.seldom.sim.Fate;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * Runs a {@link FlowTable} by uniformisation: each draw picks among all transitions, and one from
 * an empty station moves nobody. That takes no branch and no update of rates, so a draw costs the
 * same few nanoseconds in a network of any size.
 */
final class FlowMachine extends Machine {
  private final FlowTable table;
  private final int patience;

  FlowMachine(
      CompiledSimulator simulator, FlowTable table, RandomGenerator random, EventMeter meter) {
    super(simulator, 1, random, meter);
    this.table = table;
    patience = 32 + table.flows.length;
  }

  @Override
  void startClocks() {
    x[table.outside] = 1;
  }

  @Override
  int run(double low, double high, int steps) {
    int[] x = this.x;
    double tick = 1 / table.totalRate;
    int events = 0;
    int idle = 0;
    FlowTable.Flow flow;
    do {
      if (idle < patience) {
        elapse(tick);
        flow = table.flows[table.draws.draw(random.nextLong())];
      } else {
        flow = drawAmongPossible();
        if (flow == null) {
          runOut();
          return events;
        }
      }
      int moved = -x[flow.from()] >>> 31;
      move(flow, moved);
      events += moved;
      idle = (idle + 1) & (moved - 1);
      settle(moved != 0);
      // A run that starts outside the band still fires one event.
    } while (events < steps
        && fate == Fate.OPEN
        && ((importance >= low && importance < high) || events == 0));
    clock = flow.clock();
    outcome = flow.outcome();
    return events;
  }

  private void move(FlowTable.Flow flow, int moved) {
    add(flow.from(), -moved);
    if (goal.signal != null) {
      int seen = flow.seen() & moved;
      reward += seen * goal.target.run(0, x, this);
      exposure += seen;
    }
    add(flow.to(), moved);
    x[table.outside] = 1;
  }

  private void add(int slot, int amount) {
    x[slot] += amount;
    int[][] terms = table.terms;
    for (int sum = 0; sum < terms.length; sum++) {
      x[table.outside - terms.length + sum] += amount * terms[sum][slot];
    }
  }

  /** The direct method, for a state in which nearly every draw is wasted. Null at a standstill. */
  private FlowTable.@Nullable Flow drawAmongPossible() {
    FlowTable.Flow picked = null;
    double total = 0;
    for (FlowTable.Flow flow : table.flows) {
      if (x[flow.from()] > 0) {
        total += flow.rate();
        picked = random.nextDouble() * total < flow.rate() ? flow : picked;
      }
    }
    if (picked != null) {
      elapse(1 / total);
    }
    return picked;
  }
}
