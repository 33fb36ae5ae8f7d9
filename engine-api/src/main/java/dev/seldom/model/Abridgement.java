package dev.seldom.model;

import java.io.Serializable;
import java.util.List;

/**
 * An attachment with a simpler model of the same process, such as a network that counts its
 * customers instead of following each. The engine prefers it, since more methods apply to it.
 *
 * @param model it has the same variables and gauges at the same indices, and may have more
 * @param omitted the signals that it does not emit
 */
public record Abridgement(Model model, List<Signal> omitted) implements Serializable {
  public Abridgement {
    omitted = List.copyOf(omitted);
  }

  /** The model's abridgement if it has one that can answer the question; otherwise the model. */
  public static Model simplestFor(Model whole, Question question) {
    return whole
        .attachment(Abridgement.class)
        .filter(abridgement -> abridgement.answers(question))
        .map(abridgement -> abridgement.readingLike(whole))
        .orElse(whole);
  }

  private boolean answers(Question question) {
    return question.measure().map(Question.LongRun::signal).filter(omitted::contains).isEmpty();
  }

  private Model readingLike(Model whole) {
    Model.Builder builder = model.toBuilder();
    whole.attachment(ExpressionReader.class).ifPresent(builder::attach);
    return builder.build();
  }
}
