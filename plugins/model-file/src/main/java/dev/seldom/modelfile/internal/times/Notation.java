package dev.seldom.modelfile.internal.times;

import dev.seldom.modelfile.internal.times.DelimitedRows.Row;

/** What counts as data in a file, and so tells its rows from its titles. */
enum Notation {
  NUMBERS,
  /** Numbers, durations and timestamps. */
  CLOCK;

  boolean reads(String cell) {
    return DecimalMark.isNumber(cell) || (this == CLOCK && ClockText.matches(cell));
  }

  boolean isData(Row row) {
    return row.cells().stream().anyMatch(this::reads);
  }
}
