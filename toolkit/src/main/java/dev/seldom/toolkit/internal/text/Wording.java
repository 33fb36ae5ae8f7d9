package dev.seldom.toolkit.internal.text;

import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;

/** Wording for error messages. */
public final class Wording {
  /** The remedy for a time or a rate with a unit. */
  public static final String ONE_UNIT =
      "Choose one unit for the whole model and write bare numbers: 5 minutes is 5 in minutes, or 5 * 60 in seconds";

  private static final int MOST_LISTED = 16;
  private static final int MOST_NAMED = 3;
  private static final int LONGEST_QUOTED = 80;

  private Wording() {}

  /** A remedy for a word that is none of the valid ones: the nearest, or else the list. */
  public static String suggest(String word, Collection<String> valid) {
    if (valid.isEmpty()) {
      return "Define it first, or remove it";
    }
    return nearest(word, valid)
        .map(near -> "The nearest valid word is " + quote(near))
        .orElseGet(() -> "Choose from " + list(valid));
  }

  /** The first few words, with commas between them. */
  public static String list(Collection<String> words) {
    String shown = words.stream().limit(MOST_LISTED).collect(Collectors.joining(", "));
    int rest = words.size() - MOST_LISTED;
    return rest > 0 ? shown + " and " + rest + " more" : shown;
  }

  /** The first few of a user's names, in quotes. */
  public static String some(List<String> names) {
    String shown =
        names.stream().limit(MOST_NAMED).map(Wording::quote).collect(Collectors.joining(", "));
    return names.size() > MOST_NAMED
        ? shown + " and " + (names.size() - MOST_NAMED) + " more"
        : shown;
  }

  /** A user's text in quotes, on one line and cut short if it is long. */
  public static String quote(String text) {
    String line = text.strip().replaceAll("\\p{Cc}", " ");
    return "'"
        + (line.length() > LONGEST_QUOTED ? line.substring(0, LONGEST_QUOTED) + "..." : line)
        + "'";
  }

  /** The text, cut to this many characters with an ellipsis. */
  public static String shortened(String text, int length) {
    return text.codePointCount(0, text.length()) <= length
        ? text
        : text.substring(0, text.offsetByCodePoints(0, length - 1)) + "…";
  }

  /** A number without the noise of binary rounding. */
  public static String number(double value) {
    return Decimals.plain(value, 12);
  }

  private static Optional<String> nearest(String word, Collection<String> valid) {
    String typed = word.toLowerCase(Locale.ROOT);
    String best = null;
    int least = Math.min(typed.length(), Math.min(typed.length() / 3, 3) + 2);
    for (String candidate : valid) {
      if (Math.abs(candidate.length() - typed.length()) < least) {
        int distance = distance(typed, candidate.toLowerCase(Locale.ROOT));
        if (distance < least) {
          least = distance;
          best = candidate;
        }
      }
    }
    return Optional.ofNullable(best);
  }

  /** Damerau and Levenshtein's count of insertions, deletions, replacements and swaps. */
  private static int distance(String a, String b) {
    int[][] cost = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          cost[i][j] = i + j;
          continue;
        }
        int replace = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        cost[i][j] = Math.min(replace, Math.min(cost[i - 1][j], cost[i][j - 1]) + 1);
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
        }
      }
    }
    return cost[a.length()][b.length()];
  }
}
