package dev.seldom.networks.internal.delay;

import dev.seldom.model.Model;
import dev.seldom.model.Question;
import dev.seldom.networks.internal.customers.CustomerBehavior;
import dev.seldom.networks.internal.structure.MeasurementPoints.Deadline;
import dev.seldom.networks.internal.structure.MeasurementPoints.MeasurementPoint;
import dev.seldom.networks.internal.structure.NetworkStructure;
import dev.seldom.toolkit.internal.target.TailModels;
import java.util.Map;
import java.util.Optional;

/**
 * Makes the gauge for a limit that is only chosen in the search for a quantile.
 *
 * @param bare the model without any such gauges
 * @param quantiles the point that each such question is about
 */
public record DelayModels(
    Model bare,
    NetworkStructure structure,
    CustomerBehavior behavior,
    Map<Question, MeasurementPoint> quantiles,
    double shortestService)
    implements TailModels {

  @Override
  public Optional<Model> modelFor(Question.Quantile quantile, double limit) {
    MeasurementPoint point = quantiles.get(quantile);
    if (point == null || !(limit >= 0)) {
      return Optional.empty();
    }
    Model.Builder model = bare.withoutClocks();
    Map<Question, Deadline> deadline = Map.of(quantile.exceeds(limit), new Deadline(point, limit));
    DelayGauge.addAll(model, structure, behavior, deadline, shortestService);
    bare.clocks().forEach(model::clock);
    return Optional.of(model.build());
  }
}
