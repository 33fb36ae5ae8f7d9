package dev.seldom.internal.kernel;

import dev.seldom.model.Distribution;
import dev.seldom.model.InputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * Any number of pending times: the copies of one clock, or a behavior's events. Timers are
 * recycled, so a run allocates only while it grows.
 */
final class Timers {
  /** A ticket is a serial number above a timer's place in the pool. */
  private static final int PLACE_BITS = 24;

  /** Times that differ by less than this share are the same but for rounding. */
  private static final double TIE = 1e-12;

  private final Rounding rounding;
  private final List<Timer> tied = new ArrayList<>();
  private final TimerHeap.Pool pool = new TimerHeap.Pool();
  private final TimerHeap.Pool inGroups = new TimerHeap.Pool();
  private final TimerHeap heap = new TimerHeap(pool);
  private TimerGroup[] groups = {};

  /** The places below {@link #used} that are free again; as many as are not in the heap. */
  private int[] free = {};

  private int used;
  private long serial;

  Timers(Rounding rounding) {
    this.rounding = rounding;
  }

  int size() {
    return heap.size();
  }

  /** A pending timer by its position in the heap; 0 is due first. */
  Timer get(int position) {
    return heap.get(position);
  }

  double firstTime() {
    return heap.size() == 0 ? Agenda.NEVER : heap.key(0);
  }

  double ageOf(Timer timer, double now) {
    return timer.age + (clockOf(timer, now) - timer.since) * timer.speed;
  }

  /** How fast it runs down in real time. */
  double speedOf(Timer timer) {
    return timer.group == Timer.NO_GROUP ? timer.speed : timer.speed * groups[timer.group].speed;
  }

  void clear() {
    heap.clear();
    used = 0;
    for (TimerGroup group : groups) {
      group.clear();
    }
  }

  Timer add(
      double now,
      double delay,
      @Nullable Distribution law,
      @Nullable Object payload,
      int precedence,
      int group) {
    Timer timer = heap.size() < used ? pool.timers[free[used - heap.size() - 1]] : unused();
    timer.ticket = (++serial << PLACE_BITS) | timer.place;
    timer.precedence = precedence;
    timer.group = group;
    timer.since = now;
    timer.age = 0;
    timer.rest = delay;
    timer.speed = 1;
    timer.constant = law == null || !law.hasDensity();
    timer.law = law;
    timer.tilt = null;
    timer.payload = payload;
    if (group == Timer.NO_GROUP) {
      setDue(timer, now, delay);
      heap.add(timer.place, timer.due);
    } else {
      join(timer, group(group), now);
    }
    return timer;
  }

  /** The pending timer with this ticket, or null. */
  @Nullable Timer find(long ticket) {
    int place = (int) (ticket & ((1 << PLACE_BITS) - 1));
    return place < used && heap.contains(place) && pool.timers[place].ticket == ticket
        ? pool.timers[place]
        : null;
  }

  void remove(Timer timer, double now) {
    free[used - heap.size()] = timer.place;
    heap.remove(timer.place);
    if (timer.group != Timer.NO_GROUP) {
      leave(timer, groups[timer.group], now);
    }
  }

  void setSpeed(Timer timer, double now, double speed) {
    double spent = (clockOf(timer, now) - timer.since) * timer.speed;
    setRest(timer, now, timer.due <= now ? 0 : Math.max(0, timer.rest - spent), speed);
  }

  /** Gives a timer another rest of its delay, and the speed at which that runs down. */
  void setRest(Timer timer, double now, double rest, double speed) {
    double key = restate(timer, now, rest, speed);
    if (timer.group == Timer.NO_GROUP) {
      heap.update(timer.place, key);
    } else {
      groups[timer.group].heap.update(timer.place, key);
      lead(groups[timer.group], now);
    }
  }

  void setGroupSpeed(int index, double now, double speed) {
    TimerGroup group = group(index);
    if (speed != group.speed) {
      boolean due = group.leader >= 0 && pool.timers[group.leader].due <= now;
      group.setClock(due ? group.heap.key(0) : group.clock(now), now);
      group.speed = speed;
      lead(group, now);
    }
  }

  /**
   * Redraws every random delay given its age: from {@code substitute}, or else from its own law.
   */
  void redraw(double now, @Nullable Distribution substitute, RandomGenerator random) {
    for (int position = 0; position < heap.size(); position++) {
      Timer timer = get(position);
      Distribution law = substitute != null ? substitute : timer.law;
      if (law != null && EventMachine.needsRedraw(law, timer.due, now)) {
        double age = ageOf(timer, now);
        double rest = law.sampleRemaining(age, random);
        timer.tilt = null;
        if (isFairRedraw(law, rest, Math.max(now, age))) {
          TimerHeap own = timer.group == Timer.NO_GROUP ? heap : groups[timer.group].heap;
          own.overwrite(timer.place, restate(timer, now, rest, timer.speed));
        }
      }
    }
    heap.reorder();
    for (TimerGroup group : groups) {
      group.heap.reorder();
      lead(group, now);
    }
  }

  /**
   * A time that is due now is never redrawn. So one that is not must not become due now either, or
   * a law with an atom at this age would get a second chance at it.
   */
  static boolean isFairRedraw(Distribution law, double rest, double now) {
    return law.hasDensity() || rest > TIE * now;
  }

  /** Whether every timer but the first is due after the limit. */
  boolean isAloneUntil(double limit) {
    return (size() < 2 || heap.key(1) > limit) && (size() < 3 || heap.key(2) > limit);
  }

  /** Gives a moment to the timers that {@link Ties#meet} it, of which none is past the limit. */
  void align(double moment, double tolerance, double limit) {
    tied.clear();
    collect(0, limit);
    for (int i = 0; i < tied.size(); i++) {
      Timer timer = tied.get(i);
      if (timer.due != moment && Ties.meet(timer.due, timer.tolerance, moment, tolerance)) {
        timer.due = moment;
        heap.update(timer.place, moment);
      }
    }
  }

  void visit(double now, TimeVisitor visitor) {
    Timer[] timers = pool.timers;
    for (int position = size() - 1; position >= 0; position--) {
      Timer timer = timers[heap.place(position)];
      Distribution law = timer.law;
      if (law != null) {
        visitor.visit(law, ageOf(timer, now), speedOf(timer));
      }
    }
  }

  double oldestAge(double now) {
    double oldest = 0;
    for (int position = 0; position < size(); position++) {
      oldest = Math.max(oldest, ageOf(get(position), now));
    }
    return oldest;
  }

  /** Moves the origin of time, and of the groups' clocks, forward to the present. */
  void shift(double now) {
    for (int position = 0; position < size(); position++) {
      Timer timer = get(position);
      timer.due = Math.max(0, timer.due - now);
      heap.overwrite(timer.place, timer.due);
      timer.since -= clockOf(timer, now);
    }
    for (TimerGroup group : groups) {
      for (int position = 0; position < group.heap.size(); position++) {
        group.heap.overwrite(
            group.heap.get(position).place, group.heap.key(position) - group.clock(now));
      }
      group.setClock(0, 0);
    }
  }

  /** Puts each timer in the same place as in the other pool, so that both give the same tickets. */
  void copyFrom(Timers other) {
    if (pool.timers.length < other.used) {
      grow(other.pool.timers.length);
    }
    serial = other.serial;
    used = other.used;
    heap.copyFrom(other.heap);
    System.arraycopy(other.pool.positions, 0, pool.positions, 0, used);
    System.arraycopy(other.free, 0, free, 0, used - size());
    for (int position = 0; position < size(); position++) {
      get(position).copyFrom(other.get(position));
    }
    if (Math.max(groups.length, other.groups.length) > 0) {
      copyGroups(other);
    }
  }

  private void copyGroups(Timers other) {
    System.arraycopy(other.inGroups.positions, 0, inGroups.positions, 0, used);
    for (int index = 0; index < Math.max(groups.length, other.groups.length); index++) {
      if (index < other.groups.length) {
        group(index).copyFrom(other.groups[index]);
      } else {
        groups[index].clear();
      }
    }
  }

  private double clockOf(Timer timer, double now) {
    return timer.group == Timer.NO_GROUP ? now : groups[timer.group].clock(now);
  }

  /** Gives the key that a timer is to have in its own heap. */
  private double restate(Timer timer, double now, double rest, double speed) {
    timer.age = ageOf(timer, now);
    timer.since = clockOf(timer, now);
    timer.rest = rest;
    timer.speed = speed;
    double wait = speed == 0 ? Agenda.NEVER : speed == 1 ? rest : rest / speed;
    if (timer.group != Timer.NO_GROUP) {
      return timer.since + wait;
    }
    setDue(timer, now, wait);
    return timer.due;
  }

  private void setDue(Timer timer, double now, double wait) {
    if (timer.constant) {
      timer.due = rounding.due(now, wait);
      timer.remainder = rounding.remainder(now, wait, timer.due);
      timer.tolerance = rounding.tolerance(timer.due, ageOf(timer, now) + wait);
    } else {
      timer.due = now + wait;
      timer.tolerance = 0;
    }
  }

  private void join(Timer timer, TimerGroup group, double now) {
    if (group.heap.size() == 0) {
      group.setClock(0, now);
    }
    timer.since = group.clock(now);
    timer.due = Agenda.NEVER;
    heap.add(timer.place, Agenda.NEVER);
    group.heap.add(timer.place, timer.since + timer.rest);
    if (group.heap.get(0).place != group.leader) {
      lead(group, now);
    }
  }

  private void leave(Timer timer, TimerGroup group, double now) {
    boolean led = timer.place == group.leader;
    if (led && timer.due <= now) {
      // Those that end together with it must not be parted from it by rounding.
      group.setClock(group.heap.key(0), now);
    }
    group.heap.remove(timer.place);
    if (led) {
      group.leader = -1;
      lead(group, now);
    }
  }

  /** Has the first of a group come due in real time, and no other. */
  private void lead(TimerGroup group, double now) {
    if (group.heap.size() == 0) {
      return;
    }
    Timer first = group.heap.get(0);
    if (group.leader >= 0 && group.leader != first.place) {
      pool.timers[group.leader].due = Agenda.NEVER;
      heap.update(group.leader, Agenda.NEVER);
    }
    group.leader = first.place;
    double rest = Math.max(0, group.heap.key(0) - group.clock(now));
    boolean tie = first.constant && rest <= rounding.tolerance(now, first.age + first.rest);
    setDue(first, now, group.speed == 0 ? Agenda.NEVER : tie ? 0 : rest / group.speed);
    heap.update(first.place, first.due);
  }

  private TimerGroup group(int index) {
    if (index >= groups.length) {
      TimerGroup[] old = groups;
      groups = new TimerGroup[index + 1];
      Arrays.setAll(groups, i -> i < old.length ? old[i] : new TimerGroup(inGroups));
    }
    return groups[index];
  }

  private void collect(int position, double limit) {
    if (position < size() && heap.key(position) <= limit) {
      tied.add(get(position));
      collect(2 * position + 1, limit);
      collect(2 * position + 2, limit);
    }
  }

  private Timer unused() {
    if (used == pool.timers.length) {
      grow(Math.max(4, 2 * used));
    }
    return pool.timers[used++];
  }

  private void grow(int capacity) {
    if (capacity > 1 << PLACE_BITS) {
      throw new InputException(
          "more than " + (1 << PLACE_BITS) + " events are pending at once",
          "Look for events that are scheduled faster than they fire or are cancelled");
    }
    Timer[] old = pool.timers;
    pool.timers = new Timer[capacity];
    Arrays.setAll(pool.timers, place -> place < old.length ? old[place] : new Timer(place));
    inGroups.timers = pool.timers;
    pool.positions = Arrays.copyOf(pool.positions, capacity);
    inGroups.positions = Arrays.copyOf(inGroups.positions, capacity);
    free = Arrays.copyOf(free, capacity);
  }
}
