package dev.seldom.report.internal;

import dev.seldom.model.Clock;
import dev.seldom.model.Distribution;
import dev.seldom.model.Expr;
import dev.seldom.model.Model;
import dev.seldom.toolkit.internal.text.Glossary;
import dev.seldom.toolkit.internal.text.Wording;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The laws of a model's times: of its stations, sources and components, and of its other events.
 */
final class LawTables {
  private static final int MOST_ROWS = 500;
  private static final int LONGEST_LAW = 200;
  private static final int DIGITS = 6;
  private static final Pattern DECIMAL = Pattern.compile("\\b\\d+\\.\\d+(E-?\\d+)?\\b");

  private final Markup page;
  private final Vocabulary terms;

  LawTables(Markup page, Vocabulary terms) {
    this.page = page;
    this.terms = terms;
  }

  void write(Model model) {
    write("Times", List.of("of", "time", "law", "mean", "sd", "remarks"), terms.times(), this::row);
    List<Clock> events = model.clocks().stream().filter(clock -> !terms.covers(clock)).toList();
    String title = terms.times().isEmpty() ? "Events" : "Other events";
    write(title, List.of("event", "runs when", "law", "mean", "sd"), events, this::row);
    if (model.behavior().isPresent() && terms.times().isEmpty()) {
      page.note(
          "The Java class "
              + model.behavior().get().getClass().getName()
              + " schedules events of its own, whose laws are not listed.");
    }
  }

  private <T> void write(
      String title, List<String> columns, List<T> items, Function<T, List<String>> row) {
    if (!items.isEmpty()) {
      page.element("h3", title).open("div", "class", "laws");
      page.foldedTable(columns, items.stream().limit(MOST_ROWS).map(row).toList());
      page.close().noteOmitted(items.size() - MOST_ROWS, "rows");
    }
  }

  private List<String> row(Glossary.Time time) {
    List<String> cells = new ArrayList<>(List.of(time.owner(), time.kind()));
    cells.addAll(law(time.rate(), time.law()));
    cells.add(String.join(", ", time.remarks()));
    return cells;
  }

  private List<String> row(Clock clock) {
    Expr copies = clock.copies();
    String when = copies.isCondition() ? terms.of(copies) : "copies: " + terms.of(copies);
    List<String> cells =
        new ArrayList<>(List.of(clock.name(), copies.equals(Expr.of(1)) ? "always" : when));
    cells.addAll(law(clock.rate(), clock.law().orElse(null)));
    return cells;
  }

  /** The law's name and parameters, its mean and its standard deviation. */
  private List<String> law(Expr rate, @Nullable Distribution law) {
    if (law != null) {
      return List.of(
          rounded(law.toString()),
          Format.number(law.mean()),
          Format.number(Math.sqrt(law.variance())));
    } else if (rate instanceof Expr.Constant constant) {
      String mean = Format.number(1 / constant.value());
      return constant.value() == 0
          ? List.of("never ends", "", "")
          : List.of("exponential(rate " + rounded(constant.value()) + ")", mean, mean);
    }
    return List.of("exponential(rate " + terms.of(rate) + ")", "varies", "");
  }

  private static String rounded(String law) {
    return DECIMAL
        .matcher(Wording.shortened(law, LONGEST_LAW))
        .replaceAll(number -> rounded(Double.parseDouble(number.group())));
  }

  private static String rounded(double parameter) {
    return Format.number(parameter, DIGITS, RoundingMode.HALF_EVEN);
  }
}
