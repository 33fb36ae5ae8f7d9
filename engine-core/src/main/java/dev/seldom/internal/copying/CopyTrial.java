package dev.seldom.internal.copying;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;

/** Copies one run into another that has a different past, and runs both with the same chance. */
final class CopyTrial {
  private static final int STEPS = 48;
  private static final long SHARED_SEED = 0;

  /** Amounts of both signs and many sizes, one of which should cross a threshold. */
  private static final int[] PERTURBATIONS = {1, -1, 7, 100, -100, 100_000, -100_000};

  private final Replay original;
  private final Supplier<Replay> targets;

  /** The paths of the parts that differ between the original and its copy. */
  private final Set<String> differing;

  /** The paths of parts that copying left as they were, one for each name. */
  private final List<String> leftOut = new ArrayList<>();

  private final Map<String, StatePart> originalParts;

  /** A trial whose targets are all alike. */
  CopyTrial(Replay original, Supplier<Replay> targets) {
    this.original = original;
    this.targets = targets;
    originalParts = original.parts();
    Replay copy = targets.get();
    Map<String, String> before = values(copy.parts());
    copy.copyFrom(original);
    Map<String, StatePart> copyParts = copy.parts();
    copyParts.keySet().retainAll(originalParts.keySet());
    differing = differences(originalParts, copyParts);
    for (String path : candidates(copyParts)) {
      StatePart part = Objects.requireNonNull(copyParts.get(path));
      if (part.value().equals(before.get(path)) && isIgnoredByCopy(path, copy)) {
        leftOut.add(path);
      }
    }
  }

  /** A path for each name: of a part that differs if any does, or else of a field that could. */
  private Collection<String> candidates(Map<String, StatePart> copyParts) {
    Map<String, String> byName = new LinkedHashMap<>();
    differing.forEach(path -> byName.putIfAbsent(originalPart(path).name(), path));
    copyParts.forEach(
        (path, part) -> {
          if (part.isWritable()
              && !part.holder().getClass().isArray()
              && part.holder() != originalPart(path).holder()) {
            byName.putIfAbsent(part.name(), path);
          }
        });
    return byName.values();
  }

  /** Tells a value that was left alone from one that happened to be overwritten with its like. */
  private boolean isIgnoredByCopy(String path, Replay copy) {
    StatePart part = copy.parts().get(path);
    if (part == null) {
      return false;
    }
    Runnable undo = part.perturb(1);
    String perturbed = part.value();
    try {
      copy.copyFrom(original);
      // A copy may put a new object in the place of the one that held it.
      StatePart now = copy.parts().get(path);
      return now != null && now.value().equals(perturbed);
    } catch (RuntimeException readByCopy) {
      return false;
    } finally {
      undo.run();
    }
  }

  /** The parts of the original that change when a copy of it runs on. */
  Set<String> shared() {
    Map<String, String> before = values(originalParts);
    future(List.of(), 0);
    Set<String> changed = new LinkedHashSet<>();
    originalParts.forEach(
        (path, part) -> {
          if (!part.value().equals(before.get(path))) {
            changed.add(part.name());
          }
        });
    return changed;
  }

  /** The parts that are left out, and whose value makes a difference to a copy's future. */
  Set<String> influential() {
    Set<String> names = new LinkedHashSet<>();
    List<String> paths = leftOut.stream().filter(path -> originalPart(path).isWritable()).toList();
    if (paths.isEmpty()) {
      return names;
    }
    long undisturbed = future(List.of(), 0);
    for (int amount : PERTURBATIONS) {
      // All at once first, since usually none matters.
      if (future(paths, amount) != undisturbed) {
        paths.stream()
            .filter(path -> future(List.of(path), amount) != undisturbed)
            .forEach(path -> names.add(originalPart(path).name()));
      }
    }
    return names;
  }

  private long future(List<String> perturbedPaths, int amount) {
    Replay copy = newCopy();
    Map<String, StatePart> parts = perturbedPaths.isEmpty() ? Map.of() : copy.parts();
    List<Runnable> undoing =
        perturbedPaths.stream()
            .map(parts::get)
            .filter(Objects::nonNull)
            .map(part -> part.perturb(amount))
            .toList();
    long digest = copy.advance(STEPS);
    undoing.forEach(Runnable::run);
    return digest;
  }

  /** Whether two copies with the same random numbers do the same. */
  boolean isRepeatable() {
    long first = future(List.of(), 0);
    return future(List.of(), 0) == first;
  }

  /**
   * How the original and a copy fared side by side.
   *
   * @param suspects if they diverged, the parts that had differed all along, or else at the start
   * @param carried the parts that were left out, and still differed after their next change: unlike
   *     scratch space, they build on their old value
   */
  record Lockstep(boolean diverged, Set<String> suspects, Set<String> carried) {}

  /** Runs the original beside a copy. This uses the trial up. */
  Lockstep runBoth() {
    Replay copy = newCopy();
    Map<String, StatePart> copyParts = copy.parts();
    List<Pair> unchanged = new ArrayList<>();
    for (String path : leftOut) {
      if (differing.contains(path) && copyParts.containsKey(path)) {
        unchanged.add(new Pair(originalPart(path), copyParts.get(path)));
      }
    }
    original.reseed(SHARED_SEED);
    Set<String> carried = new LinkedHashSet<>();
    for (int step = 0; step < STEPS; step++) {
      if (original.advance(1) != copy.advance(1)) {
        Set<String> lasting = differences(original.parts(), copy.parts());
        lasting.retainAll(differing);
        return new Lockstep(true, outermost(lasting.isEmpty() ? differing : lasting), Set.of());
      }
      List<Pair> changed = unchanged.stream().filter(Pair::hasChanged).toList();
      changed.stream().filter(Pair::differs).forEach(pair -> carried.add(pair.own().name()));
      unchanged.removeAll(changed);
    }
    return new Lockstep(false, Set.of(), carried);
  }

  /** The names of the parts, without the elements of those that are named already. */
  private Set<String> outermost(Set<String> paths) {
    Set<String> names = new LinkedHashSet<>();
    for (String path : paths) {
      String name = originalPart(path).name();
      if (names.stream().noneMatch(outer -> name.startsWith(outer + "["))) {
        names.add(name);
      }
    }
    return names;
  }

  private static Set<String> differences(Map<String, StatePart> own, Map<String, StatePart> other) {
    Set<String> paths = new LinkedHashSet<>();
    own.forEach(
        (path, part) -> {
          if (other.containsKey(path) && !other.get(path).value().equals(part.value())) {
            paths.add(path);
          }
        });
    return paths;
  }

  /** The names of the parts that differ between the original and its copy. */
  Set<String> differing() {
    Set<String> names = new LinkedHashSet<>();
    differing.forEach(path -> names.add(originalPart(path).name()));
    return names;
  }

  private Replay newCopy() {
    Replay copy = targets.get();
    copy.copyFrom(original);
    copy.reseed(SHARED_SEED);
    return copy;
  }

  private StatePart originalPart(String path) {
    return Objects.requireNonNull(originalParts.get(path));
  }

  private static Map<String, String> values(Map<String, StatePart> parts) {
    Map<String, String> values = new HashMap<>();
    parts.forEach((path, part) -> values.put(path, part.value()));
    return values;
  }

  private record Pair(StatePart own, StatePart copied, String copiedAtFirst) {
    Pair(StatePart own, StatePart copied) {
      this(own, copied, copied.value());
    }

    boolean hasChanged() {
      return !copied.value().equals(copiedAtFirst);
    }

    boolean differs() {
      return !own.value().equals(copied.value());
    }
  }
}
