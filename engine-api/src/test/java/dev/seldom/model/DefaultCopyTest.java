package dev.seldom.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

@SuppressWarnings({"ArrayRecordComponent", "JdkObsolete"}) // Users' states have such things.
class DefaultCopyTest {
  static final class Mode {
    double rate = 1;
  }

  static final Mode SLOW = new Mode();

  enum Colour {
    RED,
    GREEN
  }

  static final class Job {
    double left;
    Job next;

    Job(double left) {
      this.left = left;
    }
  }

  record Packet(int size, String name) {}

  record Slot(Job job, int[] counts) {}

  static final class Everything {
    long count;
    boolean flag;
    Colour colour = Colour.RED;
    final int[][] table = new int[2][2];
    double[] growing = {};
    final ArrayDeque<Packet> packets = new ArrayDeque<>();
    final List<Job> jobs = new LinkedList<>();
    final PriorityQueue<Job> shortest =
        new PriorityQueue<>(Comparator.comparingDouble(job -> job.left));
    Map<String, List<Job>> byName = new TreeMap<>(Comparator.reverseOrder());
    final Map<Colour, Integer> byColour = new EnumMap<>(Colour.class);
    List<Job> fixed = List.of();
    Optional<Job> maybe = Optional.empty();
    BitSet bits = new BitSet();
    Slot slot;
    Job serving;
    Mode mode;
    Runnable action;
    Object other;
    transient Object scratch;
  }

  static final class Plain<S> implements Behavior<S, String> {
    final Mode fast = new Mode();

    @Override
    public S newState() {
      throw new UnsupportedOperationException();
    }

    @Override
    public void start(S state, Scheduler<String> scheduler) {}

    @Override
    public void handle(S state, String event, Scheduler<String> scheduler) {}
  }

  private final Plain<Everything> behavior = new Plain<>();
  private final Everything from = new Everything();
  private final Everything to = new Everything();

  @Test
  void copiesNumbersArraysAndCollectionsOverWhatWasThere() {
    to.packets.add(new Packet(1, "stale"));
    to.byColour.put(Colour.RED, 9);
    from.count = 7;
    from.flag = true;
    from.colour = Colour.GREEN;
    from.table[1][0] = 3;
    from.growing = new double[] {1, 2};
    from.packets.add(new Packet(64, "a"));
    from.byColour.put(Colour.GREEN, 2);
    from.bits.set(70);
    Stream.of(3, 1, 2).forEach(left -> from.shortest.add(new Job(left)));
    Stream.of("a", "b")
        .forEach(name -> from.byName.put(name, new ArrayList<>(List.of(new Job(5)))));

    behavior.copy(from, to);
    assertThat(to).usingRecursiveComparison().isEqualTo(from);
    from.table[1][0] = 0;
    from.growing[0] = 0;
    from.bits.clear();
    from.shortest.peek().left = -1;
    from.byName.get("a").clear();

    assertThat(to.table[1][0]).isEqualTo(3);
    assertThat(to.growing).containsExactly(1, 2);
    assertThat(to.bits.get(70)).isTrue();
    assertThat(to.shortest.poll().left).isEqualTo(1);
    assertThat(to.byName.keySet()).containsExactly("b", "a");
    assertThat(to.byName.get("a")).hasSize(1);
  }

  @Test
  void whatIsOneObjectInTheOriginalIsOneInTheCopy() {
    Job job = new Job(1);
    job.next = job;
    from.jobs.add(job);
    from.serving = job;
    from.slot = new Slot(job, new int[] {4});
    from.fixed = List.of(job);
    from.maybe = Optional.of(job);
    from.action = () -> job.left++;

    behavior.copy(from, to);
    to.action.run();

    assertThat(
            List.of(
                to.jobs.get(0), to.serving.next, to.slot.job(), to.fixed.get(0), to.maybe.get()))
        .allSatisfy(same -> assertThat(same).isSameAs(to.serving));
    assertThat(to.slot.counts()).isNotSameAs(from.slot.counts()).containsExactly(4);
    assertThat(to.serving.left).isEqualTo(2);
    assertThat(job.left).isEqualTo(1);
  }

  @Test
  void whatTheBehaviorHoldsIsSharedAndNeverOverwritten() {
    behavior.fast.rate = 10;
    from.mode = behavior.fast;
    to.mode = SLOW;
    from.other = SLOW;

    behavior.copy(from, to);

    assertThat(to.mode).isSameAs(behavior.fast);
    assertThat(to.other).isSameAs(SLOW);
    assertThat(SLOW.rate).isEqualTo(1);
  }

  @Test
  void aLongLinkedListNeedsNoDeepStack() {
    for (int i = 0; i < 200_000; i++) {
      Job job = new Job(i);
      job.next = from.serving;
      from.serving = job;
    }

    behavior.copy(from, to);

    assertThat(
            Stream.iterate(to.serving, Objects::nonNull, job -> job.next)
                .mapToDouble(job -> job.left)
                .sum())
        .isEqualTo(200_000.0 * 199_999 / 2);
  }

  @Test
  void theStateItselfMayBeAnArrayOrARecord() {
    double[] array = {0};
    Slot slot = new Slot(new Job(0), new int[1]);

    new Plain<double[]>().copy(new double[] {2}, array);
    new Plain<Slot>().copy(new Slot(new Job(3), new int[] {4}), slot);

    assertThat(array).containsExactly(2);
    assertThat(slot.job().left).isEqualTo(3);
    assertThat(slot.counts()).containsExactly(4);
  }

  @Test
  void whatCannotBeCopiedIsRefusedByNameUnlessItIsTransient() {
    from.scratch = new Random(1);
    behavior.copy(from, to);
    assertThat(to.scratch).isNull();

    from.other = new Random(1);
    assertThatThrownBy(() -> behavior.copy(from, to))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("java.util.Random", "Everything.other");
  }
}
