package dev.seldom.internal.kernel;

import dev.seldom.internal.compile.Code;
import dev.seldom.sim.EventMeter;
import dev.seldom.sim.Fate;
import dev.seldom.sim.Trajectory;
import java.util.random.RandomGenerator;

/**
 * Runs a {@link FlowTable} by uniformisation: each draw picks among all transitions, and one from
 * an empty station moves nobody. That takes no branch and no update of rates, so a draw costs the
 * same few nanoseconds in a network of any size.
 */
final class FlowMachine extends Machine {
  /** Working out the distance costs about as much as testing the target this many times. */
  private static final int SHORTEST_COAST = 4;

  private final FlowTable table;
  private final double tick;

  /** After this many idle draws in a row, one direct draw is cheaper than going on. */
  private final int patience;

  /** How many more events cannot make a counter overflow. The hot loop does not check. */
  private int headroom;

  FlowMachine(
      CompiledSimulator simulator, FlowTable table, RandomGenerator random, EventMeter meter) {
    super(simulator, 1, random, meter);
    this.table = table;
    tick = 1 / table.totalRate;
    patience = 32 + table.flows.length;
  }

  @Override
  void startClocks() {
    x[table.outside] = 1;
    headroom = table.initialHeadroom;
  }

  @Override
  int run(double low, double high, int steps) {
    // A run that starts outside the band fires one event, wherever that leads.
    boolean inBand = importance >= low && importance < high;
    if (headroom < steps) {
      headroom = table.headroom(x);
    }
    int most = Math.min(steps, headroom);
    int events =
        importanceFunction == null && table.distance != null ? coast(table.distance, most) : 0;
    if (inBand && events < most) {
      events += uniformise(low, high, most - events);
    }
    events = events > 0 ? events : stepDirectly();
    headroom -= events;
    return events;
  }

  /** Takes events for as long as the target is too far away to need testing. */
  private int coast(Code distance, int steps) {
    int[] x = this.x;
    Flow[] flows = table.flows;
    AliasTable draws = table.draws;
    int events = 0;
    int seen = 0;
    int last = 0;
    long ticks = 0;
    while (events < steps) {
      int safe = (int) Math.min(steps - events, distance.run(0, x, this) - 1);
      if (safe < Math.min(steps - events, SHORTEST_COAST)
          || ticks > (long) patience * (events + 1)) {
        break;
      }
      for (int draw = 0; draw < safe; draw++) {
        int drawn = draws.draw(random.nextLong());
        Flow flow = flows[drawn];
        int moved = -x[flow.from()] >>> 31;
        x[flow.from()] -= moved;
        x[flow.to()] += moved;
        x[x.length - 1] = 1;
        x[table.sum] += moved * flow.rise();
        events += moved;
        seen += flow.seen() & moved;
        last ^= (last ^ drawn) & -moved;
      }
      ticks += safe;
    }
    time += ticks * tick;
    exposure += goal.perTime ? ticks * tick : seen;
    if (events > 0) {
      remember(flows[last]);
    }
    return events;
  }

  /** The hot loop. It keeps its sums in registers, and returns early from a long idle spell. */
  private int uniformise(double low, double high, int steps) {
    int[] x = this.x;
    Flow[] flows = table.flows;
    AliasTable draws = table.draws;
    Code importanceOf = importanceFunction;
    boolean integrates = goal.integrates;
    double level = importance;
    double area = 0;
    Fate verdict;
    long ticks = 0;
    int events = 0;
    int idle = 0;
    int last = 0;
    do {
      ticks++;
      if (integrates) {
        area += goal.target.run(0, x, this);
      }
      int drawn = draws.draw(random.nextLong());
      int moved = -x[flows[drawn].from()] >>> 31;
      move(x, flows[drawn], moved);
      events += moved;
      idle = (idle + 1) & (moved - 1);
      last ^= (last ^ drawn) & -moved;
      verdict = goal.fateAfter(moved != 0, x, this);
      if (importanceOf != null) {
        level = importanceOf.run(0, x, this);
      }
    } while (verdict == Fate.OPEN
        && level >= low
        && level < high
        && events < steps
        && idle < patience);
    time += ticks * tick;
    exposure += goal.perTime ? ticks * tick : 0;
    reward += area * tick;
    importance = level;
    remember(flows[last]);
    if (verdict != Fate.OPEN) {
      decide(verdict);
    }
    return events;
  }

  private void move(int[] x, Flow flow, int moved) {
    add(x, flow.from(), -moved);
    if (goal.signal != null) {
      int seen = flow.seen() & moved;
      reward += seen * goal.target.run(0, x, this);
      exposure += seen;
    }
    add(x, flow.to(), moved);
    x[x.length - 1] = 1;
  }

  private void add(int[] x, int slot, int amount) {
    x[slot] += amount;
    int[] terms = table.terms;
    if (terms != null) {
      x[x.length - 2] += amount * terms[slot];
    }
  }

  /** One step of the direct method, which draws among the possible transitions only. */
  private int stepDirectly() {
    double total = 0;
    for (int i = 0; i < table.flows.length; i++) {
      total += table.rates[i] * (-x[table.flows[i].from()] >>> 31);
    }
    if (total == 0) {
      runOut();
      return 0;
    }
    elapse(1 / total);
    double left = random.nextDouble() * total;
    Flow picked = table.flows[0];
    for (int i = 0; i < table.flows.length && left >= 0; i++) {
      if (x[table.flows[i].from()] > 0) {
        picked = table.flows[i];
        left -= table.rates[i];
      }
    }
    remember(picked);
    requireRoomFor(picked);
    move(x, picked, 1);
    settle(true);
    return 1;
  }

  private void requireRoomFor(Flow flow) {
    if (flow.to() != flow.from() && x[flow.to()] == Integer.MAX_VALUE) {
      throw outOfRange(flow.to(), Integer.MAX_VALUE + 1L);
    }
    int[] terms = table.terms;
    if (terms != null) {
      checkedSum((long) x[x.length - 2] + terms[flow.to()] - terms[flow.from()]);
    }
  }

  @Override
  public void copyFrom(Trajectory other) {
    super.copyFrom(other);
    headroom = ((FlowMachine) other).headroom;
  }

  private void remember(Flow flow) {
    clock = flow.clock();
    outcome = flow.outcome();
  }
}
