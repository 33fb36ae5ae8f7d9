package dev.seldom.internal.kernel;

import dev.seldom.model.Distribution;
import dev.seldom.sim.EventMeter;
import dev.seldom.sim.Fate;
import dev.seldom.sim.Trajectory;
import java.util.Arrays;
import java.util.random.RandomGenerator;

/**
 * Runs a {@link QueueTable}. Which event comes next, and whether it leaves a server busy, are
 * toss-ups that a processor mispredicts. So this loop has no branch on either: it scans for the
 * first time, and takes new times from stocks that are drawn ahead.
 */
final class QueueMachine extends Machine {
  /** A power of two. */
  private static final int STOCK = 64;

  /** The count of the outside: a source never runs dry, and a sink is never found idle. */
  private static final int OUTSIDE = 2;

  /** More than any count can grow by before the origin moves again. */
  private static final int HEADROOM = 1 << 20;

  private static final long NEVER = Double.doubleToRawLongBits(Agenda.NEVER);

  /** A key is the bits of a time, with the clock in place of the last three. */
  private static final long CLOCK_MASK = QueueTable.MOST_CLOCKS - 1;

  private final QueueTable table;
  private final int clocks;

  // By clock, with one more that stands for nobody and takes the writes meant for none.
  private final long[] keys;
  private final long[] started;
  private final double[] stocks;
  private final int[] taken;

  /** The time since an origin that moves up often. Pending times are counted from there. */
  private double now;

  private int calls;

  QueueMachine(
      CompiledSimulator simulator, QueueTable table, RandomGenerator random, EventMeter meter) {
    super(simulator, 1, random, meter);
    this.table = table;
    clocks = program.clocks();
    keys = new long[clocks + 1];
    started = new long[clocks + 1];
    stocks = new double[STOCK * (clocks + 1)];
    taken = new int[clocks + 1];
    for (int c = 0; c < clocks; c++) {
      taken[c] = STOCK;
      restock(c);
    }
  }

  @Override
  void startClocks() {
    x[x.length - 1] = OUTSIDE;
    now = 0;
    Arrays.fill(started, 0);
    for (int c = 0; c < clocks; c++) {
      keys[c] = key(c, copiesOf(c) > 0 ? draw(c) : Agenda.NEVER);
    }
  }

  @Override
  int run(double low, double high, int steps) {
    if (steps > 16 || (++calls & 63) == 0) {
      moveOrigin();
    }
    int events = 0;
    while (events < steps) {
      long first = keys[0];
      for (int c = 1; c < clocks; c++) {
        long lead = keys[c] - first;
        first += lead & (lead >> 63);
      }
      if (first >= NEVER) {
        runOut();
        break;
      }
      double due = Double.longBitsToDouble(first & ~CLOCK_MASK);
      elapse(due - now);
      now = due;
      fire((int) (first & CLOCK_MASK));
      events++;
      settle(true);
      if (fate != Fate.OPEN || importance < low || importance >= high) {
        break;
      }
    }
    return events;
  }

  /**
   * All that depends on the event is read before any of it is written, so that the reads overlap.
   */
  private void fire(int firing) {
    int[] x = this.x;
    Flow flow = table.flows[table.hasChoices ? choose(firing) : firing];
    int from = flow.from();
    int to = flow.to();
    int server = table.servers[to];
    int left = x[from] - 1;
    int found = x[to];
    int joins = (found - flow.capacity()) >>> 31;
    int goesOn = -left >>> 31;
    int starts = joins & ((found - 1) >>> 31);
    int ownTaken = taken[firing];
    int serversTaken = taken[server];
    long ownKey =
        NEVER ^ (-goesOn & (NEVER ^ key(firing, now + stocks[STOCK * firing + ownTaken])));
    long serversKey = keys[server];
    serversKey ^= -starts & (serversKey ^ key(server, now + stocks[STOCK * server + serversTaken]));
    long moment = Double.doubleToRawLongBits(now);
    long serversStart = started[server] ^ (-starts & (started[server] ^ moment));
    int sum = x[table.sum] - table.terms[from];
    int rise = joins * table.terms[to];

    clock = firing;
    outcome = flow.outcome();
    keys[firing] = ownKey;
    keys[server] = serversKey;
    started[firing] = moment;
    started[server] = serversStart;
    taken[firing] = ownTaken + goesOn;
    taken[server] = serversTaken + starts;
    x[from] = left;
    if (goal.signal != null) {
      x[table.sum] = sum;
      score(flow.seen() + (flow.seenIfLost() & ~joins));
    }
    x[to] = found + joins;
    x[table.sum] = sum + rise;
    x[x.length - 1] = OUTSIDE;
    if (((ownTaken + goesOn) | (serversTaken + starts)) >= STOCK) {
      restock(firing);
      restock(server);
    }
  }

  private void score(int occurrences) {
    if (!goal.integrates) {
      double value = goal.target.run(0, x, this);
      // Where the signal does not occur, the value need not be a number.
      reward += value == 0 || occurrences == 0 ? 0 : occurrences * value;
    }
    exposure += goal.perTime ? 0 : occurrences;
  }

  private int choose(int firing) {
    int index = table.first[firing];
    double drawn = random.nextDouble();
    for (int flow = index; flow < table.first[firing + 1] - 1; flow++) {
      index += (int) (Double.doubleToRawLongBits(table.cumulative[flow] - drawn) >>> 63);
    }
    return index;
  }

  private void restock(int clock) {
    if (taken[clock] == STOCK) {
      Distribution law = program.law(clock);
      double mean = 1 / table.rates[clock];
      int end = STOCK * (clock + 1);
      if (law == null) {
        for (int i = end - STOCK; i < end; i++) {
          stocks[i] = mean * random.nextExponential();
        }
      } else {
        for (int i = end - STOCK; i < end; i++) {
          stocks[i] = law.sample(random);
        }
      }
      taken[clock] = 0;
    }
  }

  private double draw(int clock) {
    Distribution law = program.law(clock);
    return law != null ? law.sample(random) : random.nextExponential() / table.rates[clock];
  }

  private static long key(int clock, double time) {
    return (Double.doubleToRawLongBits(time) & ~CLOCK_MASK) | (clock & CLOCK_MASK);
  }

  /** Keeps times short, so that they keep their digits, and counts from overflowing unseen. */
  private void moveOrigin() {
    for (int c = 0; c < clocks; c++) {
      keys[c] = key(c, Double.longBitsToDouble(keys[c] & ~CLOCK_MASK) - now);
      started[c] = Double.doubleToRawLongBits(Double.longBitsToDouble(started[c]) - now);
    }
    now = 0;
    for (int slot = 0; slot < table.sum; slot++) {
      if (x[slot] > Integer.MAX_VALUE - HEADROOM) {
        throw outOfRange(slot, Integer.MAX_VALUE + 1L);
      }
    }
    checkedSum((long) x[table.sum] + HEADROOM);
  }

  @Override
  public double age(int clock) {
    return program.law(clock) == null || keys[clock] >= NEVER
        ? 0
        : now - Double.longBitsToDouble(started[clock]);
  }

  @Override
  public void reschedule() {
    for (int c = 0; c < clocks; c++) {
      reschedule(c);
    }
  }

  @Override
  public void reschedule(int clock) {
    Distribution law = program.law(clock);
    if (keys[clock] >= NEVER) {
      return;
    }
    if (law == null) {
      keys[clock] = key(clock, now + draw(clock));
    } else if (EventMachine.needsRedraw(
        law, Double.longBitsToDouble(keys[clock] & ~CLOCK_MASK), now)) {
      double rest = law.sampleRemaining(age(clock), random);
      keys[clock] = Timers.isFairRedraw(law, rest, now) ? key(clock, now + rest) : keys[clock];
    }
  }

  @Override
  public void copyFrom(Trajectory other) {
    super.copyFrom(other);
    QueueMachine source = (QueueMachine) other;
    now = source.now;
    System.arraycopy(source.keys, 0, keys, 0, clocks);
    System.arraycopy(source.started, 0, started, 0, clocks);
  }
}
