package dev.seldom.examples;

import dev.seldom.Seldom;
import dev.seldom.distributions.Weibull;
import dev.seldom.model.Clock;
import dev.seldom.model.Expr;
import dev.seldom.model.Model;
import dev.seldom.model.Question;
import dev.seldom.model.Variable;
import dev.seldom.run.Query;
import dev.seldom.run.Settings;
import dev.seldom.run.Study;
import java.util.List;
import java.util.Map;

/** Eight pumps wear out by a Weibull law, and one crew mends them. Three must work. */
public final class RepairableSystem {
  private RepairableSystem() {}

  public static void main(String[] args) {
    Seldom seldom = Seldom.create();
    Study study = study();
    for (Query query : study.queries()) {
      Results.print(seldom.answer(study, query, Settings.defaults()));
    }
  }

  static Study study() {
    Model.Builder pumps = Model.builder("Pumps");
    Variable working = pumps.variable("working", 8, 0, 8);
    pumps.clock(
        Clock.withLaw("wear out", Weibull.withMean(1.5, 1000))
            .withCopies(working)
            .then(working.add(-1))
            .tagged(Clock.FAILURE));
    pumps.clock(
        Clock.withRate("mend", 0.1)
            .when(working.lessThan(8))
            .then(working.add(1))
            .tagged(Clock.REPAIR));

    Expr failed = working.lessThan(3);
    Query unavailability = Query.of("unavailability", Question.average(failed));
    Query firstYear = Query.of("fails in its first year", Question.reach(failed).within(8760));
    return new Study(pumps.build(), List.of(unavailability, firstYear), Map.of());
  }
}
