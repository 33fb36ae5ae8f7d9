package dev.seldom.internal.run;

import dev.seldom.run.Table;
import java.util.List;
import java.util.stream.Stream;

/**
 * What a pilot has to say.
 *
 * @param doubts warnings that make the result unreliable
 */
public record Notes(List<Table> tables, List<String> warnings, List<String> doubts) {
  public static final Notes NONE = new Notes(List.of(), List.of(), List.of());

  public Notes {
    tables = List.copyOf(tables);
    warnings = warnings.stream().distinct().toList();
    doubts = doubts.stream().distinct().toList();
  }

  Notes withTable(Table table) {
    return new Notes(append(tables, table), warnings, doubts);
  }

  Notes withWarning(String warning) {
    return new Notes(tables, append(warnings, warning), doubts);
  }

  Notes withDoubt(String doubt) {
    return new Notes(tables, warnings, append(doubts, doubt));
  }

  private static <T> List<T> append(List<T> items, T last) {
    return Stream.concat(items.stream(), Stream.of(last)).toList();
  }
}
