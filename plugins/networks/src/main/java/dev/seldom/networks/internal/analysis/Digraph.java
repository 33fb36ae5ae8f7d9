package dev.seldom.networks.internal.analysis;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;

/** A directed graph on 0 to n - 1. Searches take the lower vertex first, and do not recurse. */
final class Digraph {
  private final List<SortedSet<Integer>> successors;

  Digraph(int size) {
    successors = Stream.<SortedSet<Integer>>generate(TreeSet::new).limit(size).toList();
  }

  void add(int from, int to) {
    successors.get(from).add(to);
  }

  /** All vertices, each after those that it leads to, as far as cycles allow. */
  List<Integer> postorder() {
    BitSet seen = new BitSet();
    List<Integer> order = new ArrayList<>();
    for (int root = 0; root < successors.size(); root++) {
      order.addAll(search(root, seen));
    }
    return order;
  }

  /** The strongly connected components, each after those that it leads to (Kosaraju). */
  List<List<Integer>> components() {
    Digraph reverse = new Digraph(successors.size());
    for (int from = 0; from < successors.size(); from++) {
      for (int to : successors.get(from)) {
        reverse.add(to, from);
      }
    }
    List<Integer> roots = reverse.postorder();
    Collections.reverse(roots);
    BitSet seen = new BitSet();
    List<List<Integer>> components = new ArrayList<>();
    for (int root : roots) {
      if (!seen.get(root)) {
        components.add(search(root, seen));
      }
    }
    return components;
  }

  /** The vertices not yet seen that the root leads to, itself included, in postorder. */
  List<Integer> search(int root, BitSet seen) {
    List<Integer> finished = new ArrayList<>();
    Deque<Integer> path = new ArrayDeque<>();
    Deque<Iterator<Integer>> untried = new ArrayDeque<>(List.of(List.of(root).iterator()));
    while (untried.element().hasNext() || !path.isEmpty()) {
      if (untried.element().hasNext()) {
        int next = untried.element().next();
        if (!seen.get(next)) {
          seen.set(next);
          path.push(next);
          untried.push(successors.get(next).iterator());
        }
      } else {
        untried.pop();
        finished.add(path.pop());
      }
    }
    return finished;
  }
}
