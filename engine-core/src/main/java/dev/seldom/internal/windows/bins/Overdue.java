package dev.seldom.internal.windows.bins;

import dev.seldom.internal.kernel.ForcibleMachine;
import dev.seldom.internal.kernel.TimeVisitor;
import dev.seldom.internal.ways.LawTail;
import dev.seldom.internal.ways.LawTails;
import dev.seldom.model.Distribution;
import java.util.IdentityHashMap;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Classes the pending times of heavy-tailed laws by how unusual their ages are. So one very long
 * time is reached by splitting, a class at a time, as a long queue is. For one thread.
 */
public final class Overdue implements TimeVisitor {
  /** The rarity at which class 1 begins, and that between classes. */
  private static final double FIRST = 5;

  private static final double SPACING = 1.5;
  private static final int CLASSES = 100;

  private final int[] slots;
  private final LawTails.View tails;
  private final IdentityHashMap<LawTail, double[]> limits = new IdentityHashMap<>();
  private @Nullable Distribution lastLaw;
  private @Nullable LawTail lastTail;
  private @Nullable LawTail tailOfKnown;
  private double[] known = {};
  private double limit;
  private double longFrom;
  private int highest;
  private double untilNext;
  private @Nullable LawTail longOne;

  /** Watches the times in these slots of a machine. */
  public Overdue(int[] slots, LawTails tails) {
    this.slots = slots.clone();
    this.tails = tails.view();
  }

  /** The rarity from which a time is in this class. */
  public static double rarityOf(int overdue) {
    return FIRST + SPACING * (overdue - 1);
  }

  /** The highest class among a run's pending times; 0 if none is overdue. */
  int classify(ForcibleMachine run) {
    highest = 0;
    untilNext = Double.POSITIVE_INFINITY;
    longOne = null;
    limit = lastTail == null ? limit : limit(lastTail, 0);
    for (int slot : slots) {
      run.visitTimes(slot, this);
    }
    return highest;
  }

  @Override
  @SuppressWarnings("ReferenceEquality") // A shortcut past the maps, which compare so too.
  public void visit(Distribution law, double age, double speed) {
    if (law != lastLaw) {
      turnTo(law);
    }
    // Few times are the oldest so far, and the others change nothing.
    if (age >= longFrom || age >= limit || limit - age < untilNext * speed) {
      note(age, speed);
    }
  }

  private void turnTo(Distribution law) {
    lastLaw = law;
    LawTail tail = heavy(law);
    lastTail = tail;
    limit = tail == null ? Double.POSITIVE_INFINITY : limit(tail, highest);
    longFrom = tail == null ? Double.POSITIVE_INFINITY : tail.longFrom();
  }

  private void note(double age, double speed) {
    LawTail tail = Objects.requireNonNull(lastTail);
    while (age >= limit && highest < CLASSES) {
      limit = limit(tail, ++highest);
    }
    longOne = age >= longFrom ? tail : longOne;
    // The margin takes the age past the limit in spite of rounding.
    double rest = (1.001 * limit - age) / speed;
    untilNext = rest > 0 && rest < untilNext ? rest : untilNext;
  }

  /** After {@link #classify}, a wait within which the class cannot rise by more than one. */
  double untilNext() {
    return untilNext;
  }

  /** After {@link #classify}, the law of a time that has become unusually long, or null. */
  @Nullable LawTail longOne() {
    return longOne;
  }

  /** The age at which a time that starts now would be overdue; infinite if it is not watched. */
  public double firstLimit(Distribution law) {
    LawTail tail = heavy(law);
    return tail == null ? Double.POSITIVE_INFINITY : 1.001 * limit(tail, 0);
  }

  private @Nullable LawTail heavy(Distribution law) {
    LawTail tail = tails.of(law);
    return tail != null && tail.isHeavy() ? tail : null;
  }

  /** The age at which a time leaves this class, worked out on first use. */
  private double limit(LawTail tail, int overdue) {
    if (tail != tailOfKnown) {
      tailOfKnown = tail;
      known = limits.computeIfAbsent(tail, any -> new double[CLASSES + 1]);
    }
    if (known[overdue] == 0) {
      known[overdue] = tail.timeOfRarity(rarityOf(overdue + 1));
    }
    return known[overdue];
  }
}
