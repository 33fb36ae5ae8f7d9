package dev.seldom.parts;

import java.util.ArrayList;

/** The items that a question about a long delay has yet to count, wherever they are. */
final class ItemsUnderWay {
  /** A part that swallows items without dropping them must not fill the memory. */
  private static final int MOST = 100_000;

  /** An item, and the least delay that it can still have. */
  private record Entry(Item item, double least) {}

  private final ArrayList<Entry> entries = new ArrayList<>();

  void add(Item item) {
    if (entries.size() == MOST) {
      entries.remove(0);
    }
    entries.add(new Entry(item, 0));
  }

  void update(Item item, double least) {
    int index = indexOf(item);
    if (index >= 0) {
      entries.set(index, new Entry(item, least));
    }
  }

  void remove(Item item) {
    int index = indexOf(item);
    if (index >= 0) {
      entries.remove(index);
    }
  }

  /** The longest delay that one of them is sure to have. */
  double longest(double now) {
    double longest = entries.isEmpty() ? 0 : now - entries.get(0).item().born();
    for (Entry entry : entries) {
      longest = entry.least() > longest ? entry.least() : longest;
    }
    return longest;
  }

  private int indexOf(Item item) {
    for (int index = 0; index < entries.size(); index++) {
      if (entries.get(index).item().equals(item)) {
        return index;
      }
    }
    return -1;
  }
}
