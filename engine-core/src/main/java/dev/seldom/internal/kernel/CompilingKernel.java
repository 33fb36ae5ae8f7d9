package dev.seldom.internal.kernel;

import dev.seldom.internal.compile.Program;
import dev.seldom.model.Model;
import dev.seldom.model.Question;
import dev.seldom.sim.Chain;
import dev.seldom.sim.Kernel;
import dev.seldom.sim.Simulator;
import java.util.Optional;
import java.util.stream.Stream;

/** The kernel, which compiles each model to bytecode or tables. */
public final class CompilingKernel implements Kernel {

  @Override
  public Simulator simulator(Model model, Question question) {
    return CompiledSimulator.of(model, question);
  }

  @Override
  public Chain chain(Model model, Question question) {
    if (!model.isMarkovian()) {
      throw new IllegalArgumentException(
          "Model '" + model.name() + "' is not Markovian; expand its phases first");
    }
    Program program = new Program(model, Stream.empty());
    return new CompiledChain(program, new Goal(program, question));
  }

  @Override
  public Optional<String> whyNoChain(Model model) {
    if (model.behavior().isPresent()) {
      return Optional.of(
          "the model keeps state beyond its variables, such as single customers or scheduled events");
    }
    return model.clocks().stream()
        .filter(clock -> clock.law().filter(law -> law.phases().isEmpty()).isPresent())
        .findFirst()
        .map(
            clock ->
                "the time of '"
                    + clock.name()
                    + "' is "
                    + clock.law().orElseThrow()
                    + ", which is neither exponential nor phase-type");
  }

  @Override
  public Model expandPhases(Model model) {
    return PhaseExpansion.expand(model);
  }
}
