package dev.seldom.internal.kernel;

import java.util.Arrays;

/** A binary heap of timers, known by their places in a pool, with the keys kept beside them. */
final class TimerHeap {
  /** What all heaps of one kind share. */
  static final class Pool {
    Timer[] timers = {};

    /** By place, where in its heap a timer is. */
    int[] positions = {};
  }

  private final Pool pool;
  private double[] keys = new double[4];
  private int[] places = new int[4];
  private int size;

  TimerHeap(Pool pool) {
    this.pool = pool;
  }

  int size() {
    return size;
  }

  double key(int position) {
    return keys[position];
  }

  int place(int position) {
    return places[position];
  }

  Timer get(int position) {
    return pool.timers[places[position]];
  }

  boolean contains(int place) {
    int position = pool.positions[place];
    return position < size && places[position] == place;
  }

  void clear() {
    size = 0;
  }

  void add(int place, double key) {
    if (size == keys.length) {
      keys = Arrays.copyOf(keys, 2 * size);
      places = Arrays.copyOf(places, 2 * size);
    }
    rise(size++, place, key);
  }

  void remove(int place) {
    int position = pool.positions[place];
    if (position < --size) {
      settle(position, places[size], keys[size]);
    }
  }

  void update(int place, double key) {
    settle(pool.positions[place], place, key);
  }

  /** Changes a key and leaves the order to {@link #reorder}. */
  void overwrite(int place, double key) {
    keys[pool.positions[place]] = key;
  }

  void reorder() {
    for (int position = size / 2 - 1; position >= 0; position--) {
      sink(position, places[position], keys[position]);
    }
  }

  /** Leaves the positions to the pool's owner. */
  void copyFrom(TimerHeap other) {
    if (keys.length < other.size) {
      keys = new double[other.keys.length];
      places = new int[other.keys.length];
    }
    size = other.size;
    System.arraycopy(other.keys, 0, keys, 0, size);
    System.arraycopy(other.places, 0, places, 0, size);
  }

  private void settle(int position, int place, double key) {
    if (position > 0 && precedes(key, place, (position - 1) >> 1)) {
      rise(position, place, key);
    } else {
      sink(position, place, key);
    }
  }

  private void rise(int from, int place, double key) {
    int position = from;
    while (position > 0 && precedes(key, place, (position - 1) >> 1)) {
      int parent = (position - 1) >> 1;
      put(position, places[parent], keys[parent]);
      position = parent;
    }
    put(position, place, key);
  }

  private void sink(int from, int place, double key) {
    int position = from;
    for (int child = 2 * position + 1; child < size; child = 2 * position + 1) {
      if (child + 1 < size) {
        // Which child comes first is a toss-up, so a branch on it would often be mispredicted.
        double left = keys[child];
        double right = keys[child + 1];
        child +=
            left == right
                ? breakTie(child)
                : (int) (Double.doubleToRawLongBits(right - left) >>> 63);
      }
      if (keys[child] > key || (keys[child] == key && !winsTie(places[child], place, key))) {
        break;
      }
      put(position, places[child], keys[child]);
      position = child;
    }
    put(position, place, key);
  }

  private int breakTie(int child) {
    return winsTie(places[child + 1], places[child], keys[child]) ? 1 : 0;
  }

  private boolean precedes(double key, int place, int position) {
    return key < keys[position] || (key == keys[position] && winsTie(place, places[position], key));
  }

  private boolean winsTie(int place, int other, double key) {
    return key != Agenda.NEVER && pool.timers[place].precedes(pool.timers[other]);
  }

  private void put(int position, int place, double key) {
    keys[position] = key;
    places[position] = place;
    pool.positions[place] = position;
  }
}
