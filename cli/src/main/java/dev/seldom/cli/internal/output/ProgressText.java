package dev.seldom.cli.internal.output;

import dev.seldom.run.Progress;
import dev.seldom.toolkit.internal.text.Decimals;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;

/** A run's progress in one line. Where that is too wide, the least important facts are left out. */
final class ProgressText {
  /** Before a fact is left out, the question's name is cut to this many columns. */
  private static final int SHORT_NAME = 16;

  /** Wide scripts and emoji begin here. To take all that follow as wide errs on the safe side. */
  private static final int FIRST_WIDE = 0x1100;

  /** The rank is 1 for the most important. */
  private record Fact(int rank, String text) {}

  private ProgressText() {}

  static String of(Progress progress, int columns) {
    String name = Console.printable(progress.question());
    int leastForName = Math.min(width(name), Math.min(SHORT_NAME, columns / 4)) + ": ".length();
    List<Fact> facts = facts(progress);
    while (facts.size() > 1 && leastForName + width(joined(facts)) > columns) {
      facts.remove(Collections.max(facts, Comparator.comparingInt(Fact::rank)));
    }
    String rest = joined(facts);
    int forName = columns - width(rest) - ": ".length();
    return forName + ": ".length() < leastForName
        ? cut(rest, columns)
        : cut(name, forName) + ": " + rest;
  }

  private static List<Fact> facts(Progress progress) {
    List<Fact> facts = new ArrayList<>();
    if (!progress.method().isEmpty()) {
      facts.add(new Fact(4, progress.method()));
    }
    boolean estimated = progress.estimate() != 0 && Double.isFinite(progress.precision());
    facts.add(
        new Fact(
            1,
            estimated
                ? Decimals.rounded(progress.estimate(), 3)
                    + " ± "
                    + Numbers.percent(progress.precision())
                : progress.phase()));
    if (progress.targetPrecision() > 0) {
      facts.add(new Fact(3, "target " + Decimals.plain(100 * progress.targetPrecision(), 3) + "%"));
    }
    if (progress.secondsLeft() >= 0) {
      boolean inTime = progress.secondsNeeded() <= progress.secondsLeft();
      facts.add(
          new Fact(2, (inTime ? "about " : "at most ") + time(progress.secondsLeft()) + " left"));
    }
    if (progress.secondsNeeded() > progress.secondsLeft()) {
      facts.add(new Fact(5, "needs " + time(progress.secondsNeeded())));
    }
    facts.add(new Fact(6, Numbers.seconds(progress.seconds()) + " so far"));
    facts.add(new Fact(7, Numbers.work(progress.events(), progress.states())));
    return facts;
  }

  /** Rounded up, in the largest unit that leaves it a few of them. */
  private static String time(double seconds) {
    if (seconds < 120) {
      return whole(seconds) + " s";
    } else if (seconds < 3 * 3600) {
      return whole(seconds / 60) + " min";
    }
    return seconds < 3 * 86_400 ? whole(seconds / 3600) + " h" : whole(seconds / 86_400) + " days";
  }

  private static String whole(double count) {
    return Decimals.rounded(Math.max(1, Math.ceil(count)), 1);
  }

  private static String joined(List<Fact> facts) {
    return Console.printable(facts.stream().map(Fact::text).collect(Collectors.joining(", ")));
  }

  private static String cut(String text, int columns) {
    if (width(text) <= columns) {
      return text;
    }
    int end = 0;
    for (int left = columns - 1;
        left >= width(text.codePointAt(end));
        end = text.offsetByCodePoints(end, 1)) {
      left -= width(text.codePointAt(end));
    }
    return text.substring(0, end) + (columns > 0 ? "~" : "");
  }

  private static int width(String text) {
    return text.codePoints().map(ProgressText::width).sum();
  }

  private static int width(int codePoint) {
    return codePoint < FIRST_WIDE ? 1 : 2;
  }
}
