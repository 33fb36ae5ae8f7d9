package dev.seldom.networks.internal.delay;

import dev.seldom.model.Expr;
import dev.seldom.model.Question;
import java.io.Serializable;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Attached to a model that tells its customers apart.
 *
 * @param byQuestion for each question about a long delay, gauges of how near one is
 */
public record DelayGauges(Map<Question, List<Expr>> byQuestion) implements Serializable {
  public DelayGauges {
    byQuestion = Collections.unmodifiableMap(new LinkedHashMap<>(byQuestion));
  }
}
