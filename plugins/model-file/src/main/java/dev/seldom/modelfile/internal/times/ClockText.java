package dev.seldom.modelfile.internal.times;

import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A cell that holds hours, minutes and seconds, or a date, or both. */
final class ClockText {
  static final int HOUR = 3600;
  static final int DAY = 24 * HOUR;

  private static final Pattern FORM =
      Pattern.compile(
          "(?i)(?=\\d)(?:(?<a>\\d{1,4})(?<mark>[-/.])(?<b>\\d\\d?)\\k<mark>(?<c>\\d{1,4})"
              + "(?:$|(?:T|,? +)(?=\\d)))?"
              + "(?:(?<h>\\d{1,6}):(?<m>\\d\\d)(?::(?<s>\\d\\d))?(?<fraction>[.,]\\d{1,12})?"
              + " ?(?:(?<half>[AP])\\.?M\\.?)?"
              + " ?(?:(?<utc>Z|UTC|GMT)?(?<offset>[-+]\\d\\d(?::?\\d\\d)?)?))?");

  private final Cell cell;
  private final Matcher parts;

  ClockText(Cell cell) {
    this.cell = cell;
    parts = FORM.matcher(cell.text());
    if (!parts.matches()) {
      throw cell.error(
          "is not a duration or a timestamp",
          "Write it like 0:03:30 or 2024-03-01 08:00:05, or remove the row");
    }
  }

  static boolean matches(String text) {
    return FORM.matcher(text).matches();
  }

  boolean hasDate() {
    return has("a");
  }

  boolean hasZone() {
    return has("utc") || has("offset");
  }

  /** Whether it cannot be a duration. */
  boolean isMoment() {
    return hasDate() || hasZone() || has("half");
  }

  /** Whether its date could begin with the day or with the month. */
  boolean hasOpenOrder() {
    return hasDate() && !isYearFirst() && !parts.group("mark").equals(".");
  }

  boolean showsDayFirst() {
    return hasOpenOrder() && number("a") > 12;
  }

  boolean showsMonthFirst() {
    return hasOpenOrder() && number("b") > 12;
  }

  /** Its date in days since 1970; {@code monthFirst} counts only where the order is open. */
  long day(boolean monthFirst) {
    if (!hasDate()) {
      return 0;
    } else if (!isYearFirst() && parts.group("c").length() < 4) {
      throw cell.error("does not show which part is the year", "Write years with four digits");
    }
    try {
      if (isYearFirst()) {
        return LocalDate.of(number("a"), number("b"), number("c")).toEpochDay();
      }
      return monthFirst && hasOpenOrder()
          ? LocalDate.of(number("c"), number("a"), number("b")).toEpochDay()
          : LocalDate.of(number("c"), number("b"), number("a")).toEpochDay();
    } catch (DateTimeException e) {
      throw cell.error(
          "is not a date, or has its day and month in another order than the rest",
          "Correct it, or write the dates like 2024-03-01");
    }
  }

  /** Its length, or the time since 1970 or since midnight. */
  BigDecimal seconds(boolean monthFirst) {
    if (!has("s") && (!isMoment() || has("fraction"))) {
      throw cell.error(
          "could be hours and minutes, or minutes and seconds",
          "Write all three parts, as in 0:03:30 or 3:30:00");
    }
    long ofDay = (long) HOUR * hour() + 60L * number("m") + number("s");
    if (number("m") > 59 || number("s") > 59 || (isMoment() && ofDay > DAY)) {
      throw cell.error("has too many hours, minutes or seconds", "Correct or remove it");
    }
    BigDecimal whole = BigDecimal.valueOf(DAY * day(monthFirst) + ofDay - offset());
    return has("fraction")
        ? whole.add(new BigDecimal(parts.group("fraction").replace(',', '.')))
        : whole;
  }

  private int hour() {
    int hour = number("h");
    if (!has("half")) {
      return hour;
    }
    boolean afternoon = parts.group("half").toUpperCase(Locale.ROOT).equals("P");
    if (hour > 12) {
      throw cell.error("has an hour above 12 with AM or PM", "Correct or remove it");
    }
    return hour % 12 + (afternoon ? 12 : 0);
  }

  private int offset() {
    try {
      return has("offset") ? ZoneOffset.of(parts.group("offset")).getTotalSeconds() : 0;
    } catch (DateTimeException e) {
      throw cell.error("has an offset that no time zone has", "Correct or remove it");
    }
  }

  private boolean isYearFirst() {
    return parts.group("a").length() == 4;
  }

  private boolean has(String part) {
    return parts.start(part) >= 0;
  }

  private int number(String part) {
    return has(part) ? Integer.parseInt(parts.group(part)) : 0;
  }
}
