package dev.seldom.modelfile.internal.times;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The cells of one column, and the times that they spell. */
final class Column {
  private static final int MAX_VALUES = 5_000_000;
  private static final String ASK = "Beside 'file', add 'decimal: point' or 'decimal: comma'";

  private final Path file;
  private final Notation notation;
  private final boolean semicolons;
  private final List<Cell> cells = new ArrayList<>();
  private boolean clock;

  /**
   * An empty column of a file that has semicolons between columns, as where commas are decimal, or
   * not.
   */
  Column(Path file, Notation notation, boolean semicolons) {
    this.file = file;
    this.notation = notation;
    this.semicolons = semicolons;
  }

  void add(int line, String text) {
    Cell cell = new Cell(file, line, text);
    if (cells.isEmpty()) {
      clock = notation.reads(text) && !DecimalMark.isNumber(text);
    }
    if (!clock && !DecimalMark.isNumber(text)) {
      throw cell.error(
          "is not a number",
          "Write all the times as bare numbers, like 0:03:30 or like 2024-03-01 08:00:05, or remove the row");
    } else if (cells.size() == MAX_VALUES) {
      throw cell.error("passes the limit of 5 million times", "Keep a random sample of them");
    }
    cells.add(cell);
  }

  boolean isEmpty() {
    return cells.isEmpty();
  }

  /** The times that the cells spell, or the gaps between them. */
  Series series(MeasuredTimes wanted) {
    TimeUnit unit = wanted.unit();
    if (clock) {
      ClockColumn column = new ClockColumn(cells);
      boolean moments = column.areTimestamps(wanted.timestamps());
      double milliseconds = (unit == null ? TimeUnit.SECONDS : unit).toMillis(1);
      Stream<BigDecimal> seconds = moments ? gaps(column.seconds()) : column.seconds().stream();
      return new Series(
          seconds
              .mapToDouble(time -> time.movePointRight(3).doubleValue() / milliseconds)
              .toArray(),
          moments);
    } else if (unit != null) {
      throw cells
          .get(0)
          .error(
              "is a plain number, which 'unit' cannot convert",
              "Remove 'unit', and give the numbers in the model's own unit of time");
    }
    double[] numbers = numbers(wanted.decimal());
    if (!Boolean.TRUE.equals(wanted.timestamps())) {
      return new Series(numbers, false);
    }
    List<BigDecimal> moments = Arrays.stream(numbers).mapToObj(BigDecimal::valueOf).toList();
    return new Series(gaps(moments).mapToDouble(BigDecimal::doubleValue).toArray(), true);
  }

  /** In decimal, since the binary difference of two large moments has few digits. */
  private Stream<BigDecimal> gaps(List<BigDecimal> moments) {
    if (moments.size() == 1) {
      throw cells.get(0).error("is the only timestamp, so there is no gap", "Give at least two");
    }
    List<BigDecimal> sorted = moments.stream().sorted().toList();
    return IntStream.range(1, sorted.size())
        .mapToObj(i -> sorted.get(i).subtract(sorted.get(i - 1)));
  }

  private double[] numbers(@Nullable DecimalMark given) {
    DecimalMark mark = given != null ? given : infer();
    double[] times = new double[cells.size()];
    for (int i = 0; i < times.length; i++) {
      Cell cell = cells.get(i);
      if (!mark.reads(cell.text())) {
        throw cell.error(
            "is not written with a decimal " + mark.name().toLowerCase(Locale.ROOT),
            "Write all the times in one way");
      }
      times[i] = mark.value(cell.text());
      if (times[i] < 0 || Double.isInfinite(times[i])) {
        throw cell.error(times[i] < 0 ? "is negative" : "is too large", "Correct or remove it");
      }
    }
    return times;
  }

  private DecimalMark infer() {
    Optional<Cell> telling =
        first(text -> DecimalMark.POINT.reads(text) != DecimalMark.COMMA.reads(text));
    if (telling.isPresent()) {
      DecimalMark mark =
          DecimalMark.POINT.reads(telling.get().text()) ? DecimalMark.POINT : DecimalMark.COMMA;
      if (first(text -> mark.isIn(text) && mark.other().isIn(text)).isEmpty()) {
        refuseAsAmbiguous(
            first(text -> mark.other().isIn(text) && mark.other().reads(text) && mark.reads(text)));
      }
      return mark;
    }
    // Every mark has three digits after it, so it may as well part thousands.
    Optional<Cell> comma = first(DecimalMark.COMMA::isIn);
    Optional<Cell> point = first(DecimalMark.POINT::isIn);
    if (comma.isPresent()) {
      refuseAsAmbiguous(semicolons ? point : comma);
      return DecimalMark.COMMA;
    } else if (semicolons && first(text -> text.matches("\\d{3}")).isPresent()) {
      refuseAsAmbiguous(point);
    }
    return DecimalMark.POINT;
  }

  private void refuseAsAmbiguous(Optional<Cell> cell) {
    if (cell.isPresent()) {
      throw cell.get().error("could have a decimal mark or a thousands separator", ASK);
    }
  }

  private Optional<Cell> first(Predicate<String> test) {
    return cells.stream().filter(cell -> test.test(cell.text())).findFirst();
  }
}
