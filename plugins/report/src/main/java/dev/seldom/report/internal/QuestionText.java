package dev.seldom.report.internal;

import dev.seldom.model.Expr;
import dev.seldom.model.Question;
import dev.seldom.model.Signal;
import dev.seldom.run.Query;
import java.math.RoundingMode;

/** Writes a question as a sentence, with its expressions as code. */
final class QuestionText {
  private static final Expr NEVER = Expr.of(0);
  private static final Expr ONE = Expr.of(1);

  private final Markup page;
  private final Vocabulary terms;

  QuestionText(Markup page, Vocabulary terms) {
    this.page = page;
    this.terms = terms;
  }

  void write(Query query) {
    page.text("The " + terms.nameOf(query.question()).map(name -> name + ": the ").orElse(""));
    write(query.question(), "time");
    page.text(".");
    query
        .bound()
        .ifPresent(
            claim ->
                page.text(" The claim is that it is ")
                    .code(claim.relation().symbol() + " " + Format.exact(claim.value()))
                    .text("."));
  }

  /** A noun phrase without its article. The unit is "time" or "step". */
  private void write(Question question, String unit) {
    String target = terms.of(question.target());
    String end = unit + " " + Format.exact(question.horizon());
    boolean ends = Double.isFinite(question.horizon());
    if (question instanceof Question.Reach reach) {
      boolean stops = !reach.stop().equals(NEVER);
      page.text("probability that ")
          .code(target)
          .text(ends ? " by " + end : stops ? "" : " at some " + unit);
      clause(ends ? ", and before " : " before ", reach.stop(), NEVER);
    } else if (question instanceof Question.HoldsAt) {
      page.text("probability that ").code(target).text(" at " + end);
    } else if (question instanceof Question.MeanAt) {
      page.text("mean of ").code(target).text(" at " + end);
    } else if (question instanceof Question.MeanTimeTo) {
      page.text("mean time until ").code(target);
    } else if (question instanceof Question.Until until) {
      page.text("probability that ")
          .code(target)
          .text(" at some " + unit + window(until.from(), question));
      clause(", and until then always ", until.condition(), ONE);
    } else if (question instanceof Question.Always always) {
      page.text("probability that ")
          .code(target)
          .text(" at every " + unit + window(always.from(), question));
    } else if (question instanceof Question.Reward reward) {
      page.text("mean reward, earned at the rate ").code(target).text(",");
      span(reward.until(), question, unit);
    } else {
      writeComposite(question, unit);
    }
  }

  /** The questions that are made of a measure, or of other questions. */
  private void writeComposite(Question question, String unit) {
    if (question instanceof Question.LongRun measure) {
      page.text("long-run ");
      writeMeasure(measure);
    } else if (question instanceof Question.FiniteRun run) {
      writeMeasure(run.over());
      page.text(",");
      span(run.end(), run, unit);
    } else if (question instanceof Question.Quantile quantile) {
      writeQuantile(quantile);
    } else if (question instanceof Question.Ratio ratio) {
      page.text("ratio of two answers: the ");
      write(ratio.numerator(), unit);
      page.text("; over the ");
      write(ratio.denominator(), unit);
    } else if (question instanceof Question.InSteps steps) {
      write(steps.question(), "step");
      page.text(", where each event is one step");
    } else if (question instanceof Question.Refused refused) {
      page.text("question cannot be asked: " + refused.problem());
    } else {
      page.text("question is ").code(question.toString());
    }
  }

  private void writeMeasure(Question.LongRun measure) {
    Signal signal = measure.signal();
    boolean counts = measure.target().isCondition();
    if (signal == null) {
      page.text(counts ? "fraction of time that " : "time average of ")
          .code(terms.of(measure.target()));
      return;
    }
    String target = terms.of(measure.target(), signal);
    String moments = terms.of(signal);
    if (measure.integrates()) {
      page.text("time average of ").code(target).text(", divided by the rate of " + moments);
    } else if (measure.perTime() && counts) {
      page.text("rate of " + moments);
      if (!measure.target().equals(ONE)) {
        page.text(" for which ").code(target);
      }
    } else if (measure.perTime()) {
      page.text("sum of ").code(target).text(" over " + moments + ", per unit of time");
    } else if (counts) {
      page.text("fraction of " + moments + " for which ").code(target);
    } else {
      page.text("mean of ").code(target).text(" over " + moments);
    }
  }

  private void writeQuantile(Question.Quantile quantile) {
    Signal signal = quantile.values().measure().map(Question.LongRun::signal).orElseThrow();
    page.code(terms.of(quantile.target(), signal))
        .text(" that a fraction " + Format.number(quantile.fraction(), 15, RoundingMode.HALF_EVEN))
        .text(" of " + terms.of(signal) + " stay within,");
    if (quantile.values() instanceof Question.FiniteRun run) {
      span(run.end(), run, "time");
    } else {
      page.text(" in the long run");
    }
  }

  /** From the start until a condition holds or the question's horizon comes. */
  private void span(Expr end, Question question, String unit) {
    boolean ends = Double.isFinite(question.horizon());
    page.text(" from " + unit + " 0" + (ends ? " to " + Format.exact(question.horizon()) : ""));
    clause(ends ? " or, if that is sooner, until " : " until ", end, NEVER);
  }

  private static String window(double from, Question question) {
    return " from "
        + Format.exact(from)
        + (Double.isFinite(question.horizon()) ? " to " + Format.exact(question.horizon()) : " on");
  }

  /** Leaves out a condition that says nothing. */
  private void clause(String words, Expr condition, Expr idle) {
    if (!condition.equals(idle)) {
      page.text(words).code(terms.of(condition));
    }
  }
}
