package dev.seldom.testkit;

import dev.seldom.distributions.Erlang;
import dev.seldom.model.Clock;
import dev.seldom.model.Expr;
import dev.seldom.model.Model;
import dev.seldom.model.Question;
import dev.seldom.model.Variable;
import dev.seldom.run.Query;
import java.util.List;
import java.util.stream.IntStream;

/** Small models whose answers are rare enough to need a method, but not too rare for any. */
final class ClosedForms {
  private static final double FAILURE_RATE = 0.05;

  private ClosedForms() {}

  static List<KnownAnswer> all() {
    return List.of(
        overflow(), systemFailure(), timeToFailure(), burst(), fullBuffer(), arrivalsInService());
  }

  /** The gambler's ruin. */
  private static KnownAnswer overflow() {
    Model.Builder model = Model.builder("M/M/1");
    Variable queue = queue(model, "queue", 1, Variable.UNLIMITED);
    Question question = Question.reach(queue.atLeast(9)).before(queue.isEqualTo(0));
    return known(model, "overflow in a busy cycle", question, 1 / (Math.pow(2, 9) - 1));
  }

  private static KnownAnswer fullBuffer() {
    Model.Builder model = Model.builder("M/M/1/8");
    Variable queue = queue(model, "queue", 0, 8);
    Question question = Question.average(queue.atLeast(8));
    return known(model, "steady state", question, 1 / (Math.pow(2, 9) - 1));
  }

  private static KnownAnswer systemFailure() {
    Model.Builder model = Model.builder("Three components");
    Variable down = components(model);
    double oddsOfFirstRepair = 1 / (2 * FAILURE_RATE);
    double value = 1 / (1 + oddsOfFirstRepair + oddsOfFirstRepair / FAILURE_RATE);
    Question question = Question.reach(down.atLeast(3)).before(down.isEqualTo(0));
    return known(model, "failure before full repair", question, value);
  }

  /** The sum of the mean times from each number of failures to the next. */
  private static KnownAnswer timeToFailure() {
    Model.Builder model = Model.builder("Three components");
    Variable down = components(model);
    double first = 1 / (3 * FAILURE_RATE);
    double second = (1 + first) / (2 * FAILURE_RATE);
    double third = (1 + second) / FAILURE_RATE;
    Question question = Question.meanTimeTo(down.atLeast(3));
    return known(model, "mean time to failure", question, first + second + third);
  }

  /** A Poisson tail. */
  private static KnownAnswer burst() {
    Model.Builder model = Model.builder("Poisson arrivals");
    Variable count = model.variable("count");
    model.clock(Clock.withRate("count.arrival", 1).then(count.add(1)).tagged(Clock.ARRIVAL));
    double term = Math.exp(-2);
    double fewer = 0;
    for (int k = 1; k <= 7; k++) {
      fewer += term;
      term *= 2.0 / k;
    }
    return known(
        model, "burst within a time", Question.reach(count.atLeast(7)).within(2), 1 - fewer);
  }

  /** A negative binomial tail: an arrival beats each phase of the service one time in three. */
  private static KnownAnswer arrivalsInService() {
    Model.Builder model = Model.builder("One Erlang service");
    Variable count = model.variable("count");
    Variable served = model.variable("served", 0, 0, 1);
    model.clock(Clock.withRate("count.arrival", 1).then(count.add(1)).tagged(Clock.ARRIVAL));
    model.clock(
        Clock.withLaw("count.service", Erlang.withMean(2, 1))
            .when(served.isEqualTo(0))
            .then(served.add(1))
            .tagged(Clock.SERVICE));
    Question question = Question.reach(count.atLeast(7)).before(served.isEqualTo(1));
    return known(
        model, "a time that is not exponential", question, Math.pow(3, -7) * (1 + 14 / 3.0));
  }

  /** Independent queues, too many for a solver to finish soon. The answer is not known. */
  static KnownAnswer large() {
    Model.Builder model = Model.builder("Ten queues");
    List<Variable> queues =
        IntStream.range(0, 10).mapToObj(i -> queue(model, "q" + i, 0, Variable.UNLIMITED)).toList();
    Question question =
        Question.reach(Expr.sum(queues).atLeast(40)).before(Expr.sum(queues).isEqualTo(0));
    return known(model, "long work", question, Double.NaN);
  }

  /** A queue at load 1/2. */
  private static Variable queue(Model.Builder model, String name, int initial, int capacity) {
    Variable queue = model.variable(name, initial, 0, capacity);
    Clock arrival = Clock.withRate(name + ".arrival", 1).then(queue.add(1)).tagged(Clock.ARRIVAL);
    model.clock(capacity == Variable.UNLIMITED ? arrival : arrival.when(queue.lessThan(capacity)));
    model.clock(
        Clock.withRate(name + ".service", 2)
            .when(queue.atLeast(1))
            .then(queue.add(-1))
            .tagged(Clock.SERVICE));
    return queue;
  }

  /** Three components and one repairer of rate 1. */
  private static Variable components(Model.Builder model) {
    Variable down = model.variable("down", 0, 0, 3);
    model.clock(
        Clock.withRate("fail", Expr.of(3).minus(down).times(FAILURE_RATE))
            .when(down.lessThan(3))
            .then(down.add(1))
            .tagged(Clock.FAILURE));
    model.clock(
        Clock.withRate("repair", 1).when(down.atLeast(1)).then(down.add(-1)).tagged(Clock.REPAIR));
    return down;
  }

  private static KnownAnswer known(
      Model.Builder model, String name, Question question, double value) {
    return new KnownAnswer(model.build(), Query.of(name, question), value);
  }
}
