package dev.seldom.internal.explain;

import dev.seldom.internal.compile.Code;
import dev.seldom.internal.gauges.StateGauge;
import dev.seldom.internal.kernel.Machine;
import dev.seldom.internal.kernel.Machines;
import dev.seldom.internal.ways.LawTails;
import dev.seldom.internal.ways.RareStep;
import dev.seldom.internal.ways.Survey;
import dev.seldom.internal.ways.Ways;
import dev.seldom.model.Expr;
import dev.seldom.model.Model;
import dev.seldom.model.Question;
import dev.seldom.model.Signal;
import dev.seldom.model.Variable;
import dev.seldom.spi.Task;
import dev.seldom.toolkit.internal.sampling.Timetable;
import dev.seldom.toolkit.internal.target.ConeOfInfluence;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What an explanation follows: the target's alternatives, and the variables worth showing. */
final class Target {
  static final int NONE = -1;

  private static final int MOST_VARIABLES = 128;

  final Ways ways;
  final LawTails tails;

  /** Whether the runs stand for any stretch of a long time, so that their clock means nothing. */
  final boolean endless;

  /** The signal at which the target is tested; null if it is a matter of the state. */
  final @Nullable Signal signal;

  /** Of the variables and gauges. */
  final List<String> names;

  private final List<Code> shown;

  /** The index of each that is a variable, which is faster to read; otherwise -1. */
  private final int[] variables;

  private final Code condition;
  private final List<Code> alternatives;

  Target(Task task, Survey survey, boolean endless) {
    ways = survey.ways();
    tails = survey.tails();
    this.endless = endless;
    Question question = task.question();
    signal =
        question
            .measure()
            .filter(run -> !run.integrates())
            .map(Question.LongRun::signal)
            .orElse(null);
    Machines machines = new Machines(task.simulator());
    condition = machines.compile(question.target());
    alternatives = ways.alternatives().stream().map(machines::compile).toList();
    ConeOfInfluence cone = ConeOfInfluence.of(task.model(), question.target(), signal);
    List<Expr> quantities =
        Stream.<Stream<? extends Expr>>of(
                question.target().leaves().filter(Expr.Reading.class::isInstance).distinct(),
                cone.variables().stream(),
                gauges(task.model()))
            .<Expr>flatMap(some -> some)
            .limit(MOST_VARIABLES)
            .toList();
    names = quantities.stream().map(Expr::toString).toList();
    variables =
        quantities.stream()
            .mapToInt(one -> one instanceof Variable own ? own.index() : -1)
            .toArray();
    shown = quantities.stream().map(machines::compile).toList();
  }

  /** The index of the first alternative that holds, or {@link #NONE} if the target does not. */
  int alternativeIn(Machine run) {
    if (run.evaluate(condition) == 0) {
      return NONE;
    }
    for (int i = 0; i < alternatives.size(); i++) {
      if (run.evaluate(alternatives.get(i)) != 0) {
        return i;
      }
    }
    return alternatives.size();
  }

  /** Null also for a behavior's event, and for a schedule's change, which is certain. */
  @Nullable RareStep rareStep(int clock, int outcome) {
    RareStep step = clock < 0 ? null : ways.step(clock, outcome);
    return step == null || ways.model().clocks().get(clock).tags().contains(Timetable.TAG)
        ? null
        : step;
  }

  double[] valuesIn(Machine run) {
    double[] values = new double[shown.size()];
    for (int i = 0; i < values.length; i++) {
      values[i] = variables[i] < 0 ? run.evaluate(shown.get(i)) : run.get(variables[i]);
    }
    return values;
  }

  /** The counts in a behavior's own state, which is all the state that some models have. */
  private static Stream<Expr> gauges(Model model) {
    return IntStream.range(0, model.gauges().size())
        .boxed()
        .flatMap(
            i ->
                model.gauges().get(i) instanceof StateGauge own
                    ? own.nameOfCount().stream().map(name -> new Expr.Reading(name, i))
                    : Stream.empty());
  }
}
