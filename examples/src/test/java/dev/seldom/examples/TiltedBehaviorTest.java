package dev.seldom.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.seldom.Seldom;
import dev.seldom.distributions.Exponential;
import dev.seldom.distributions.Uniform;
import dev.seldom.model.Behavior;
import dev.seldom.model.Distribution;
import dev.seldom.model.Expr;
import dev.seldom.model.Model;
import dev.seldom.model.Operator;
import dev.seldom.model.Question;
import dev.seldom.model.Scheduler;
import dev.seldom.model.Signal;
import dev.seldom.model.Variable;
import dev.seldom.run.Query;
import dev.seldom.run.Result;
import dev.seldom.run.Settings;
import dev.seldom.run.Status;
import java.time.Duration;
import java.util.ArrayDeque;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A change of measure gets every kind of question, on an M/M/1 queue that is written in Java. */
class TiltedBehaviorTest {
  private static final Seldom SELDOM = Seldom.create();
  private static final int L = 22;
  private static final Signal ARRIVAL = new Signal("arrival");
  private static final Distribution GAP = Exponential.withRate(1);
  private static final Distribution SERVICE = Exponential.withRate(2);

  /** Its pending service points into its state, as the default copy allows. */
  record Queue(Variable length) implements Behavior<ArrayDeque<int[]>, Object> {
    @Override
    public ArrayDeque<int[]> newState() {
      return new ArrayDeque<>();
    }

    @Override
    public void start(ArrayDeque<int[]> customers, Scheduler<Object> scheduler) {
      handle(customers, "arrival", scheduler);
    }

    @Override
    public void handle(ArrayDeque<int[]> customers, Object event, Scheduler<Object> scheduler) {
      boolean starts = event instanceof int[] || customers.isEmpty();
      if (event instanceof int[] served) {
        assertThat(customers.remove()).isSameAs(served);
      } else {
        scheduler.emit(ARRIVAL, customers.size());
        scheduler.after(GAP, "arrival");
        customers.add(new int[1]);
      }
      if (starts && !customers.isEmpty()) {
        scheduler.after(SERVICE, customers.peek());
      }
      scheduler.set(length, customers.size());
    }
  }

  private final Model.Builder builder = Model.builder("queue");
  private final Variable length = builder.variable("length");
  private final Model model = builder.behavior(new Queue(length)).build();

  @ParameterizedTest
  @ValueSource(strings = {"importance-sampling", "cross-entropy"})
  void reachesALevel(String method) {
    assertAnswers(
        method,
        Question.reach(length.atLeast(L)).before(length.isEqualTo(0)),
        1 / (Math.pow(2, L) - 1));
  }

  @Test
  void findsASteadyState() {
    assertAnswers("importance-sampling", Question.average(length.atLeast(L)), Math.pow(2, -L));
  }

  @Test
  void findsAnAverageOverASignal() {
    Expr excess = Expr.apply(Operator.MAX, ARRIVAL.value().plus(-L), Expr.of(0));

    assertAnswers("importance-sampling", Question.average(excess).seenBy(ARRIVAL), Math.pow(2, -L));
  }

  /** The step from n to n + 1 takes 2^(n+1) - 1 on average. */
  @Test
  void findsAMeanTime() {
    assertAnswers(
        "importance-sampling", Question.meanTimeTo(length.atLeast(L)), Math.pow(2, L + 1) - L - 3);
  }

  @Test
  void findsAMeanTimeThatIsShort() {
    assertAnswers("importance-sampling", Question.meanTimeTo(length.atLeast(3)), 10);
  }

  @Test
  void aMeasureThatRulesOutSomeDelaysIsRefused() {
    Distribution brief = Uniform.between(0, 1);
    Query query =
        Query.of("", Question.average(length.atLeast(L)))
            .withMeasure((state, tilts) -> tilts.setDelays((event, law) -> brief));

    assertThatThrownBy(
            () ->
                SELDOM.answer(
                    model,
                    query,
                    Settings.defaults().withMethod("importance-sampling").withSeed(1)))
        .hasMessageContaining("impossible");
  }

  private void assertAnswers(String method, Question question, double exact) {
    Query query =
        Query.of("", question)
            .withMeasure(
                (state, tilts) ->
                    tilts.setDelays((event, law) -> event instanceof String ? SERVICE : GAP));
    Settings settings =
        Settings.defaults()
            .withMethod(method)
            .withSeed(1)
            .withPrecision(0.1)
            .withMaxTime(Duration.ofMinutes(5));

    Result result = SELDOM.answer(model, query, settings);

    assertThat(result.status()).as("%s", result.warnings()).isEqualTo(Status.CONVERGED);
    assertThat(result.estimate()).isCloseTo(exact, within(result.upper() - result.lower()));
  }
}
