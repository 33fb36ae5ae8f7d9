package dev.seldom.internal.kernel;

import dev.seldom.model.Distribution;
import dev.seldom.model.InputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * Any number of pending times in a heap: the copies of one clock, or a behavior's events. Ties go
 * to the lowest precedence, then to the one added first. Timers are recycled, so a run allocates
 * only while it grows.
 */
final class Timers {
  /** A ticket is a serial number above a timer's place in the pool. */
  private static final int PLACE_BITS = 24;

  /** Times that differ by less than this share are the same but for rounding. */
  private static final double TIE = 1e-12;

  /**
   * One pending time. Its delay runs down at {@code speed}; age and rest are as of {@code since}.
   */
  static final class Timer {
    long ticket;
    double due;
    double since;
    double age;
    double rest;
    double speed;

    /** For a constant delay, as {@link Rounding} gives them; the tolerance is otherwise 0. */
    double remainder;

    double tolerance;
    @Nullable Distribution law;
    @Nullable Object payload;
    private boolean constant;
    private int precedence;
    private int position;

    double ageAt(double now) {
      return age + (now - since) * speed;
    }

    private void copyFrom(Timer other) {
      ticket = other.ticket;
      due = other.due;
      since = other.since;
      age = other.age;
      rest = other.rest;
      speed = other.speed;
      remainder = other.remainder;
      tolerance = other.tolerance;
      constant = other.constant;
      precedence = other.precedence;
      law = other.law;
      payload = other.payload;
    }

    private boolean precedes(Timer other) {
      if (due != other.due) {
        return due < other.due;
      }
      return precedence == other.precedence ? ticket < other.ticket : precedence < other.precedence;
    }
  }

  private final Rounding rounding;
  private final List<Timer> tied = new ArrayList<>();
  private Timer[] pool = new Timer[0];

  /** Places in the pool: the pending ones as a heap, then the free ones. */
  private int[] order = new int[0];

  private int size;

  /** The places below this have been in use, and come first in {@link #order}. */
  private int used;

  private long serial;

  Timers(Rounding rounding) {
    this.rounding = rounding;
  }

  int size() {
    return size;
  }

  /** A pending timer by its position in the heap; 0 is due first. */
  Timer get(int position) {
    return pool[order[position]];
  }

  double firstTime() {
    return size == 0 ? Agenda.NEVER : get(0).due;
  }

  void clear() {
    size = 0;
    used = 0;
  }

  Timer add(double now, double delay, @Nullable Distribution law, @Nullable Object payload) {
    return add(now, delay, law, payload, 0);
  }

  Timer add(
      double now,
      double delay,
      @Nullable Distribution law,
      @Nullable Object payload,
      int precedence) {
    if (size == pool.length) {
      grow(Math.max(4, 2 * size));
    }
    if (size == used) {
      swap(size, pool[used++].position);
    }
    Timer timer = get(size);
    timer.ticket = (++serial << PLACE_BITS) | order[size];
    timer.since = now;
    timer.age = 0;
    timer.rest = delay;
    timer.speed = 1;
    timer.constant = law == null || !law.hasDensity();
    setDue(timer, now, delay);
    timer.law = law;
    timer.payload = payload;
    timer.precedence = precedence;
    timer.position = size++;
    rise(timer.position);
    return timer;
  }

  /** The pending timer with this ticket, or null. */
  @Nullable Timer find(long ticket) {
    int place = (int) (ticket & ((1 << PLACE_BITS) - 1));
    return place < pool.length && pool[place].ticket == ticket && pool[place].position < size
        ? pool[place]
        : null;
  }

  void remove(Timer timer) {
    int position = timer.position;
    swap(position, --size);
    if (position < size) {
      sink(rise(position));
    }
  }

  void setSpeed(Timer timer, double now, double speed) {
    double rest = timer.due <= now ? 0 : timer.rest - (now - timer.since) * timer.speed;
    restate(timer, now, Math.max(0, rest), speed);
    sink(rise(timer.position));
  }

  /**
   * Redraws every random delay given its age: from {@code substitute}, or else from its own law.
   */
  void redraw(double now, @Nullable Distribution substitute, RandomGenerator random) {
    for (int position = 0; position < size; position++) {
      Timer timer = get(position);
      Distribution law = substitute != null ? substitute : timer.law;
      if (law != null && EventMachine.needsRedraw(law, timer.due, now)) {
        double age = timer.ageAt(now);
        double rest = law.sampleRemaining(age, random);
        if (isFairRedraw(law, rest, Math.max(now, age))) {
          restate(timer, now, rest, timer.speed);
        }
      }
    }
    for (int position = size / 2 - 1; position >= 0; position--) {
      sink(position);
    }
  }

  /**
   * A time that is due now is never redrawn. So one that is not must not become due now either, or
   * a law with an atom at this age would get a second chance at it.
   */
  static boolean isFairRedraw(Distribution law, double rest, double now) {
    return law.hasDensity() || rest > TIE * now;
  }

  private void restate(Timer timer, double now, double rest, double speed) {
    timer.age = timer.ageAt(now);
    timer.since = now;
    timer.rest = rest;
    timer.speed = speed;
    setDue(timer, now, speed == 0 ? Agenda.NEVER : rest / speed);
  }

  private void setDue(Timer timer, double now, double wait) {
    if (timer.constant) {
      timer.due = rounding.due(now, wait);
      timer.remainder = rounding.remainder(now, wait, timer.due);
      timer.tolerance = rounding.tolerance(timer.due, timer.age + wait);
    } else {
      timer.due = now + wait;
      timer.tolerance = 0;
    }
  }

  /** Whether every timer but the first is due after the limit. */
  boolean isAloneUntil(double limit) {
    return (size < 2 || get(1).due > limit) && (size < 3 || get(2).due > limit);
  }

  /** Gives a moment to the timers that {@link Ties#meet} it, of which none is past the limit. */
  void align(double moment, double tolerance, double limit) {
    tied.clear();
    collect(0, limit);
    for (int i = 0; i < tied.size(); i++) {
      Timer timer = tied.get(i);
      if (timer.due != moment && Ties.meet(timer.due, timer.tolerance, moment, tolerance)) {
        timer.due = moment;
        sink(rise(timer.position));
      }
    }
  }

  private void collect(int position, double limit) {
    if (position < size && get(position).due <= limit) {
      tied.add(get(position));
      collect(2 * position + 1, limit);
      collect(2 * position + 2, limit);
    }
  }

  double oldestAge(double now) {
    double oldest = 0;
    for (int position = 0; position < size; position++) {
      oldest = Math.max(oldest, get(position).ageAt(now));
    }
    return oldest;
  }

  /** Moves the origin of time forward. */
  void shift(double origin) {
    for (int position = 0; position < size; position++) {
      get(position).due = Math.max(0, get(position).due - origin);
      get(position).since -= origin;
    }
  }

  /** Puts each timer in the same place as in the other pool, so that both give the same tickets. */
  void copyFrom(Timers other) {
    if (pool.length < other.pool.length) {
      grow(other.pool.length);
    }
    size = other.size;
    serial = other.serial;
    used = other.used;
    for (int position = 0; position < used; position++) {
      swap(position, pool[other.order[position]].position);
    }
    for (int position = 0; position < size; position++) {
      get(position).copyFrom(other.get(position));
    }
  }

  private void grow(int capacity) {
    if (capacity > 1 << PLACE_BITS) {
      throw new InputException(
          "more than " + (1 << PLACE_BITS) + " events are pending at once",
          "Look for events that are scheduled faster than they fire or are cancelled");
    }
    int old = pool.length;
    pool = Arrays.copyOf(pool, capacity);
    order = Arrays.copyOf(order, capacity);
    for (int place = old; place < capacity; place++) {
      pool[place] = new Timer();
      pool[place].position = place;
      order[place] = place;
    }
  }

  private int rise(int from) {
    int position = from;
    while (position > 0 && get(position).precedes(get((position - 1) / 2))) {
      swap(position, (position - 1) / 2);
      position = (position - 1) / 2;
    }
    return position;
  }

  private void sink(int from) {
    int position = from;
    for (int child = 2 * position + 1; child < size; child = 2 * position + 1) {
      if (child + 1 < size && get(child + 1).precedes(get(child))) {
        child++;
      }
      if (!get(child).precedes(get(position))) {
        return;
      }
      swap(position, child);
      position = child;
    }
  }

  private void swap(int a, int b) {
    int place = order[a];
    order[a] = order[b];
    order[b] = place;
    get(a).position = a;
    get(b).position = b;
  }
}
