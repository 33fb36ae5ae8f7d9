package dev.seldom.internal.builtin;

import dev.seldom.internal.gauges.StateGauges;
import dev.seldom.internal.ways.Indicators;
import dev.seldom.internal.ways.SurveyingPilot;
import dev.seldom.model.Expr;
import dev.seldom.spi.ImportanceSource;
import dev.seldom.spi.Pilot;
import dev.seldom.spi.Task;
import java.util.List;
import java.util.stream.Stream;

/** Offers the numbers in a behavior's state, where the target says nothing of how near it is. */
final class StateImportance implements ImportanceSource {
  @Override
  public String name() {
    return "state-numbers";
  }

  @Override
  public Basis basis() {
    return Basis.TARGET;
  }

  @Override
  public List<Expr> offer(Task task, Pilot pilot) {
    if (!StateGauges.areIn(task.model()) || !(pilot instanceof SurveyingPilot surveying)) {
      return List.of();
    }
    Indicators indicators = surveying.survey().indicators();
    List<Expr> each = indicators.guesses();
    return each.size() > 1
        ? Stream.concat(Stream.of(indicators.combined()), each.stream()).toList()
        : each;
  }
}
