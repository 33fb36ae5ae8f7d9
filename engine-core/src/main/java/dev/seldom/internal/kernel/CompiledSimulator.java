package dev.seldom.internal.kernel;

import dev.seldom.internal.compile.Code;
import dev.seldom.internal.compile.Program;
import dev.seldom.model.Action;
import dev.seldom.model.Clock;
import dev.seldom.model.Expr;
import dev.seldom.model.Model;
import dev.seldom.model.Question;
import dev.seldom.sim.ChangeOfMeasure;
import dev.seldom.sim.EventMeter;
import dev.seldom.sim.Simulator;
import dev.seldom.sim.StepObserver;
import dev.seldom.sim.Trajectory;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A compiled model and question with their hooks. It picks the machine that runs them. */
record CompiledSimulator(
    Program program,
    Goal goal,
    Costs costs,
    @Nullable FlowTable flows,
    @Nullable QueueTable queues,
    @Nullable Code importance,
    @Nullable ChangeOfMeasure measure,
    List<StepObserver> observers,
    boolean realTimes,
    boolean markovian)
    implements Simulator {

  static CompiledSimulator of(Model model, Question question) {
    Stream<Expr> ofClocks =
        model.clocks().stream().flatMap(clock -> Stream.of(clock.copies(), clock.rate()));
    Program program = new Program(model, Stream.concat(Goal.expressions(question), ofClocks));
    Goal goal = new Goal(program, question);
    boolean realTimes =
        Double.isFinite(question.horizon())
            || Goal.expressions(question).anyMatch(CompiledSimulator::mayReadTime)
            || model.clocks().stream()
                .flatMap(CompiledSimulator::readByOutcomes)
                .anyMatch(CompiledSimulator::mayReadTime);
    FlowTable flows = FlowTable.of(program, goal);
    QueueTable queues = QueueTable.of(program, goal);
    return new CompiledSimulator(
        program,
        goal,
        new Costs(program, goal, flows != null && !realTimes, queues != null),
        flows,
        queues,
        null,
        null,
        List.of(),
        realTimes,
        model.isMarkovian());
  }

  private static Stream<Expr> readByOutcomes(Clock clock) {
    return clock.outcomes().stream()
        .flatMap(
            outcome ->
                Stream.concat(
                    Stream.of(outcome.probability()),
                    outcome.action().flatten().flatMap(CompiledSimulator::readBy)));
  }

  private static Stream<Expr> readBy(Action step) {
    if (step instanceof Action.Assign assign) {
      return assign.values().stream();
    } else if (step instanceof Action.If choice) {
      return Stream.of(choice.condition());
    } else if (step instanceof Action.While loop) {
      return Stream.of(loop.condition());
    }
    return step instanceof Action.Emit emit ? Stream.of(emit.value()) : Stream.empty();
  }

  private static boolean mayReadTime(Expr expression) {
    return expression
        .leaves()
        .anyMatch(leaf -> leaf instanceof Expr.Time || leaf instanceof Expr.Reading);
  }

  @Override
  public Simulator withImportance(Expr function) {
    return new CompiledSimulator(
        program,
        goal,
        costs,
        flows,
        queues,
        program.formula(function),
        measure,
        observers,
        realTimes || mayReadTime(function),
        markovian);
  }

  @Override
  public Simulator withMeasure(ChangeOfMeasure change) {
    return new CompiledSimulator(
        program, goal, costs, flows, queues, importance, change, observers, true, markovian);
  }

  @Override
  public Simulator withObserver(StepObserver observer) {
    List<StepObserver> all = Stream.concat(observers.stream(), Stream.of(observer)).toList();
    return new CompiledSimulator(
        program, goal, costs, flows, queues, importance, measure, all, true, markovian);
  }

  @Override
  public Simulator withRealTimes() {
    return new CompiledSimulator(
        program, goal, costs, flows, queues, importance, measure, observers, true, markovian);
  }

  @Override
  public Trajectory start(RandomGenerator random, EventMeter meter) {
    Machine machine;
    if (measure != null) {
      machine = new TiltedMachine(this, measure, random, meter);
    } else if (queues != null && observers.isEmpty()) {
      machine = new QueueMachine(this, queues, random, meter);
    } else if (!markovian) {
      machine = new EventMachine(this, random, meter);
    } else if (flows != null && !realTimes) {
      machine = new FlowMachine(this, flows, random, meter);
    } else {
      machine = new ChainMachine(this, random, meter);
    }
    machine.reset();
    return machine;
  }
}
