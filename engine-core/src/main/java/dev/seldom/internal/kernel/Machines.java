package dev.seldom.internal.kernel;

import dev.seldom.internal.compile.Code;
import dev.seldom.model.Expr;
import dev.seldom.model.Model;
import dev.seldom.sim.EventMeter;
import dev.seldom.sim.Simulator;
import dev.seldom.sim.StepObserver;
import dev.seldom.spi.Work;
import java.util.random.RandomGenerator;

/** A compiled model and question, for the parts of the engine that need more than trajectories. */
public final class Machines {
  private final CompiledSimulator simulator;

  /** The machines of a simulator that the kernel has made. */
  public Machines(Simulator simulator) {
    this.simulator = (CompiledSimulator) simulator;
  }

  public Model model() {
    return simulator.program().model();
  }

  /** Whether {@link #start} gives a machine that is faster than one with an event list. */
  public boolean hasFasterMachine() {
    return simulator.markovian() || (simulator.queues() != null && simulator.observers().isEmpty());
  }

  public Costs costs() {
    return simulator.costs();
  }

  /** The same question and observers, for a model with the same variables. */
  public Machines withModel(Model other) {
    Simulator compiled = CompiledSimulator.of(other, simulator.goal().question);
    for (StepObserver observer : simulator.observers()) {
      compiled = compiled.withObserver(observer);
    }
    return new Machines(compiled);
  }

  /** The same machines, followed by a tracer. */
  public Machines tracedBy(Tracer tracer) {
    return new Machines(simulator.withObserver(tracer));
  }

  /** An expression for {@link Machine#evaluate(Code)}. */
  public Code compile(Expr expression) {
    return simulator.program().formula(expression);
  }

  /** The fastest machine that the model allows, at time 0. */
  public Machine start(RandomGenerator random, EventMeter meter) {
    return (Machine) simulator.start(random, meter);
  }

  /** A machine with an event list whose draws can be overruled, at time 0. */
  public ForcibleMachine startForcible(
      ForcibleMachine.Draws draws, RandomGenerator random, EventMeter meter) {
    ForcibleMachine machine = new ForcibleMachine(simulator, draws, random, meter);
    machine.reset();
    return machine;
  }

  public ForcibleMachine startForcible(ForcibleMachine.Draws draws, Work work) {
    return startForcible(draws, work.random(), work);
  }
}
