package dev.seldom.networks.internal.delay;

import dev.seldom.model.Expr;
import dev.seldom.spi.ImportanceSource;
import dev.seldom.spi.Pilot;
import dev.seldom.spi.Task;
import java.util.List;

/** Offers the gauges that a network has prepared for its questions about long delays. */
public final class DelayImportance implements ImportanceSource {
  @Override
  public String name() {
    return "delay";
  }

  @Override
  public List<Expr> offer(Task task, Pilot pilot) {
    return task.model()
        .attachment(DelayGauges.class)
        .map(gauges -> gauges.byQuestion().get(task.question()))
        .orElse(List.of());
  }
}
