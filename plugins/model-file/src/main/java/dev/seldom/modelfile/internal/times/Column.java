package dev.seldom.modelfile.internal.times;

import dev.seldom.model.InputException;
import dev.seldom.modelfile.internal.text.Wording;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The cells of one column, and the times that they spell. */
final class Column {
  private static final int MAX_VALUES = 5_000_000;
  private static final String ASK = "Beside 'file', add 'decimal: point' or 'decimal: comma'";

  private record Cell(int line, String text) {}

  private final Path file;
  private final List<Cell> cells = new ArrayList<>();

  Column(Path file) {
    this.file = file;
  }

  void add(int line, String text) {
    Cell cell = new Cell(line, text);
    if (!DecimalMark.isNumber(text)) {
      throw error(cell, "is not a number", "Give each time as a bare number, or remove the row");
    } else if (cells.size() == MAX_VALUES) {
      throw error(cell, "passes the limit of 5 million times", "Keep a random sample of them");
    }
    cells.add(cell);
  }

  boolean isEmpty() {
    return cells.isEmpty();
  }

  /**
   * The times.
   *
   * @param semicolons whether the file has them between columns, as where commas are decimal
   */
  double[] times(@Nullable DecimalMark given, boolean semicolons) {
    DecimalMark mark = given != null ? given : infer(semicolons);
    double[] times = new double[cells.size()];
    for (int i = 0; i < times.length; i++) {
      Cell cell = cells.get(i);
      if (!mark.reads(cell.text())) {
        throw error(
            cell,
            "is not written with a decimal " + mark.name().toLowerCase(Locale.ROOT),
            "Write all the times in one way");
      }
      times[i] = mark.value(cell.text());
      if (times[i] < 0 || Double.isInfinite(times[i])) {
        throw error(cell, times[i] < 0 ? "is negative" : "is too large", "Correct or remove it");
      }
    }
    return times;
  }

  private DecimalMark infer(boolean semicolons) {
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
      throw error(cell.get(), "could have a decimal mark or a thousands separator", ASK);
    }
  }

  private Optional<Cell> first(Predicate<String> test) {
    return cells.stream().filter(cell -> test.test(cell.text())).findFirst();
  }

  private InputException error(Cell cell, String problem, String remedy) {
    return new InputException(Wording.quote(cell.text()) + " " + problem, remedy)
        .at(file + ":" + cell.line());
  }
}
