package dev.seldom.report.internal;

import dev.seldom.model.Clock;
import dev.seldom.model.Expr;
import dev.seldom.model.Model;
import dev.seldom.model.Question;
import dev.seldom.model.Signal;
import dev.seldom.toolkit.internal.text.Formula;
import dev.seldom.toolkit.internal.text.Glossary;
import dev.seldom.toolkit.internal.text.Glossary.Moments;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The terms that a model's builders have given for its parts. */
final class Vocabulary {
  private final List<Glossary.Time> times = new ArrayList<>();
  private final Set<String> clocks = new HashSet<>();
  private final Map<Signal, Moments> signals = new HashMap<>();
  private final Map<Expr, String> conditions = new HashMap<>();
  private final Map<Question, String> measures = new HashMap<>();

  Vocabulary(Model model) {
    for (Serializable attachment : model.attachments()) {
      if (attachment instanceof Glossary glossary) {
        times.addAll(glossary.times());
        clocks.addAll(glossary.clocks());
        signals.putAll(glossary.signals());
        conditions.putAll(glossary.conditions());
        measures.putAll(glossary.measures());
      }
    }
  }

  List<Glossary.Time> times() {
    return times;
  }

  /** Whether the clock is one of those that the {@link #times} stand for. */
  boolean covers(Clock clock) {
    return clocks.contains(clock.name());
  }

  /** The usual name of what a question measures. */
  Optional<String> nameOf(Question question) {
    return Optional.ofNullable(measures.get(question));
  }

  /** The signal's occurrences, in the plural. */
  String of(Signal signal) {
    return moments(signal).plural();
  }

  String of(Expr expression) {
    return Formula.of(expression, conditions);
  }

  /** An expression that may read the number that a signal carries. */
  String of(Expr expression, Signal signal) {
    Map<Expr, String> names = new HashMap<>(conditions);
    names.put(signal.value(), moments(signal).value());
    return Formula.of(expression, names);
  }

  private Moments moments(Signal signal) {
    return signals.getOrDefault(signal, new Moments("'" + signal.name() + "' signals", "value"));
  }
}
