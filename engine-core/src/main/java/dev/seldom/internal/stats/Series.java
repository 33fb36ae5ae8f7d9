package dev.seldom.internal.stats;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * The totals of independent batches, in order. Neighbours are pooled as they grow in number, so
 * that memory stays bounded.
 */
final class Series {
  private static final int MOST_GROUPS = 1024;

  private final List<Totals> groups = new ArrayList<>();
  private long groupSize = 1;
  private long batches;
  private long sightings;

  void add(Totals batch) {
    if (batches == groupSize * MOST_GROUPS) {
      poolNeighbours();
    }
    if (batches % groupSize == 0) {
      groups.add(batch);
    } else {
      int last = groups.size() - 1;
      groups.set(last, groups.get(last).plus(batch));
    }
    batches++;
    sightings += batch.sawEvent() ? 1 : 0;
  }

  long batches() {
    return batches;
  }

  /** How many batches saw the event. */
  long sightings() {
    return sightings;
  }

  List<Totals> groups() {
    return groups;
  }

  private void poolNeighbours() {
    for (int i = 0; i < MOST_GROUPS / 2; i++) {
      groups.set(i, groups.get(2 * i).plus(groups.get(2 * i + 1)));
    }
    groups.subList(MOST_GROUPS / 2, MOST_GROUPS).clear();
    groupSize *= 2;
  }

  void write(DataOutput out) throws IOException {
    out.writeLong(batches);
    out.writeLong(sightings);
    for (Totals group : groups) {
      group.write(out);
    }
  }

  /** Fills this series, which must be empty, with what {@link #write} wrote. */
  void read(DataInput in) throws IOException {
    batches = in.readLong();
    sightings = in.readLong();
    while ((batches - 1) / groupSize >= MOST_GROUPS) {
      groupSize *= 2;
    }
    for (long covered = 0; covered < batches; covered += groupSize) {
      groups.add(Totals.read(in));
    }
  }
}
