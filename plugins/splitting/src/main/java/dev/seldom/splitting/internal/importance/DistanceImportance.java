package dev.seldom.splitting.internal.importance;

import dev.seldom.model.Expr;
import dev.seldom.model.Operator;
import dev.seldom.spi.ImportanceSource;
import dev.seldom.spi.Pilot;
import dev.seldom.spi.Task;
import dev.seldom.toolkit.internal.target.Alternatives;
import dev.seldom.toolkit.internal.target.TargetDistance;
import dev.seldom.toolkit.internal.target.WeightedSum;
import java.util.List;
import java.util.stream.Stream;

/** Offers the {@link TargetDistance}: minus what the target's own expression lacks. */
public final class DistanceImportance implements ImportanceSource {
  @Override
  public String name() {
    return "target-distance";
  }

  @Override
  public Basis basis() {
    return Basis.TARGET;
  }

  /**
   * For a conjunction it also offers the plain sum of the parts. That credits a part for passing
   * its mark, as a queue must if it is to fill another and still be long.
   */
  @Override
  public List<Expr> offer(Task task, Pilot pilot) {
    Expr target = task.question().target();
    WeightedSum parts = new WeightedSum();
    if (Alternatives.of(target).get(0) instanceof Expr.Apply all
        && all.operator() == Operator.AND) {
      all.operands().forEach(part -> parts.add(1, TargetDistance.importance(part, task.model())));
    }
    return Stream.of(TargetDistance.importance(target, task.model()), parts.expression())
        .filter(function -> !(function instanceof Expr.Constant))
        .toList();
  }
}
