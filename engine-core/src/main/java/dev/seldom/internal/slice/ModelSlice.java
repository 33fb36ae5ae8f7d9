package dev.seldom.internal.slice;

import dev.seldom.model.Abridgement;
import dev.seldom.model.Clock;
import dev.seldom.model.Expr;
import dev.seldom.model.ExpressionReader;
import dev.seldom.model.Model;
import dev.seldom.model.Question;
import dev.seldom.model.Signal;
import dev.seldom.model.Topology;
import dev.seldom.run.Query;
import dev.seldom.toolkit.internal.format1.FormerModel;
import dev.seldom.toolkit.internal.format1.FormerStudy;
import dev.seldom.toolkit.internal.target.ConeOfInfluence;
import dev.seldom.toolkit.internal.target.Enclosure;
import dev.seldom.toolkit.internal.target.Expressions;
import dev.seldom.toolkit.internal.text.Glossary;
import java.util.List;
import java.util.Optional;

/**
 * The part of a model that can bear on a question, such as the stations up to the one asked about.
 * Its variables and clocks are numbered anew.
 */
public record ModelSlice(Model model, Query query) {
  /** A model is sliced only if that drops this many clocks, and at least half of them. */
  private static final int WORTH_DROPPING = 64;

  /** Whether the user has said how to answer, in terms that may name any part of the model. */
  public static boolean isGuided(Query query) {
    return query.importance().isPresent()
        || query.measure().isPresent()
        || !query.thresholds().isEmpty();
  }

  /** The slice, unless it would save little or the question might notice. */
  public static Optional<ModelSlice> of(Model whole, Query query) {
    if (isGuided(query)) {
      return Optional.empty();
    }
    Question question = query.question();
    Model model = Abridgement.simplestFor(whole, question);
    if (question instanceof Question.FiniteRun
        || model.clocks().size() <= WORTH_DROPPING
        || !isTransparent(model)) {
      return Optional.empty();
    }
    Expr stop = question instanceof Question.Reach reach ? reach.stop() : Expr.of(0);
    Signal signal = question instanceof Question.LongRun run ? run.signal() : null;
    ConeOfInfluence cone =
        ConeOfInfluence.of(model, Expr.sum(List.of(question.target(), stop)), signal);
    int dropped = model.clocks().size() - cone.clocks().size();
    // A dropped event could be the one after which a stop that holds at the start is tested.
    boolean safe =
        Expressions.value(stop, model.initialState()) == 0
            && cone.clocks().stream().map(model.clocks()::get).anyMatch(ModelSlice::alwaysRuns);
    return safe && dropped >= Math.max(WORTH_DROPPING, cone.clocks().size())
        ? Optional.of(new Renumbering(model, cone).slice(query))
        : Optional.empty();
  }

  /** Java code and what others attach may know the variables by their indices. */
  private static boolean isTransparent(Model model) {
    List<Class<?>> known =
        List.of(
            Topology.class,
            ExpressionReader.class,
            FormerModel.class,
            FormerStudy.class,
            Glossary.class);
    long understood =
        model.attachments().stream()
            .filter(attachment -> known.stream().anyMatch(type -> type.isInstance(attachment)))
            .count();
    return model.behavior().isEmpty()
        && model.gauges().isEmpty()
        && understood + model.warnings().size() == model.attachments().size();
  }

  /** With such a clock the slice never comes to a standstill that the whole would not. */
  private static boolean alwaysRuns(Clock clock) {
    return clock.copies() instanceof Expr.Constant copies
        && copies.value() > 0
        && (clock.law().isPresent() || Enclosure.of(clock.rate()).lower() > 0);
  }
}
