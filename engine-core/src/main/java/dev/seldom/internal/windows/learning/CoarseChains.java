package dev.seldom.internal.windows.learning;

import dev.seldom.internal.windows.bins.BinKey;
import dev.seldom.internal.windows.bins.Projection;
import dev.seldom.internal.windows.tree.Recorder;
import dev.seldom.internal.windows.tree.Transitions;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The projections that are being learned, each with all the moves recorded in it. */
final class CoarseChains {
  private static final class Entry {
    final Transitions moves = new Transitions();
    Projection projection;
    CoarseChain chain;

    Entry(Projection projection) {
      this.projection = projection;
      chain = new CoarseChain(moves, BinKey.START, false);
    }
  }

  private final List<Entry> entries = new ArrayList<>();
  private final boolean endless;

  CoarseChains(List<Projection> projections, boolean endless) {
    projections.forEach(this::add);
    this.endless = endless;
  }

  /** Adds a projection, which has no say until a round has recorded it. */
  void add(Projection projection) {
    entries.add(new Entry(projection));
  }

  /** Takes in what the trees of a round have recorded, and solves the chains anew. */
  void update(List<Recorder> records) {
    for (int i = 0; i < entries.size(); i++) {
      Entry entry = entries.get(i);
      for (Recorder record : records) {
        entry.moves.add(record.transitions(i));
      }
      long root = endless ? busiest(records.get(0).transitions(i)) : BinKey.START;
      entry.chain = new CoarseChain(entry.moves, root, endless);
    }
    retireFormerScores();
  }

  /** The windows that follow from all that is known. */
  Allocation allocate(Allocation.Policy policy) {
    return new Allocation(
        entries.stream().map(entry -> entry.projection).toList(),
        entries.stream().map(entry -> entry.chain).toList(),
        policy);
  }

  /** A family's first score goes on exploring, in case a fit has lost a way to the target. */
  private void retireFormerScores() {
    Set<Integer> exploited = new HashSet<>();
    for (int i = entries.size() - 1; i >= 0; i--) {
      Projection projection = entries.get(i).projection;
      if (projection.exploits() && !exploited.add(projection.family())) {
        entries.get(i).projection = projection.withoutExploiting();
      }
    }
    entries.removeIf(entry -> !entry.projection.explores() && !entry.projection.exploits());
  }

  private static long busiest(Transitions moves) {
    return Collections.max(
            moves.rows(), Comparator.comparingDouble(row -> row.key < 0 ? -1 : row.weight))
        .key;
  }
}
