package dev.seldom.internal.kernel;

/**
 * Timers that share a speed, as the customers of a shared processor do. They are ordered on a clock
 * of their own that runs at that speed, so a change of speed moves only the first.
 */
final class TimerGroup {
  final TimerHeap heap;
  double speed = 1;

  /** The place of the timer that is due in real time, or -1. */
  int leader = -1;

  /** Its clock's reading at a moment of real time. */
  private double reading;

  private double readAt;

  TimerGroup(TimerHeap.Pool pool) {
    heap = new TimerHeap(pool);
  }

  double clock(double now) {
    return reading + (now - readAt) * speed;
  }

  void setClock(double value, double now) {
    reading = value;
    readAt = now;
  }

  void clear() {
    heap.clear();
    speed = 1;
    leader = -1;
    setClock(0, 0);
  }

  void copyFrom(TimerGroup other) {
    heap.copyFrom(other.heap);
    speed = other.speed;
    leader = other.leader;
    setClock(other.reading, other.readAt);
  }
}
