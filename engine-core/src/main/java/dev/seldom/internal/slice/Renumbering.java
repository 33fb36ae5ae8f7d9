package dev.seldom.internal.slice;

import dev.seldom.model.Action;
import dev.seldom.model.Clock;
import dev.seldom.model.Expr;
import dev.seldom.model.Model;
import dev.seldom.model.Question;
import dev.seldom.model.Topology;
import dev.seldom.model.Variable;
import dev.seldom.run.Query;
import dev.seldom.toolkit.internal.target.ConeOfInfluence;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/** Builds the model that has only the variables and clocks of a cone, in their old order. */
final class Renumbering {
  private final Model whole;
  private final Model.Builder builder;
  private final Map<Variable, Variable> kept = new HashMap<>();
  private final List<Integer> clocks;

  Renumbering(Model whole, ConeOfInfluence cone) {
    this.whole = whole;
    builder = Model.builder(whole.name());
    clocks = cone.clocks().stream().sorted().toList();
    cone.variables().stream()
        .sorted(Comparator.comparingInt(Variable::index))
        .forEach(v -> kept.put(v, builder.variable(v.name(), v.initial(), v.min(), v.max())));
  }

  ModelSlice slice(Query query) {
    clocks.forEach(index -> builder.clock(clock(whole.clocks().get(index))));
    whole.instability().ifPresent(builder::unstable);
    whole.attachment(Topology.class).map(this::topology).ifPresent(builder::attach);
    Query renumbered = Query.of(query.name(), question(query.question())).definedAt(query.place());
    return new ModelSlice(builder.build(), renumbered);
  }

  private Question question(Question question) {
    Expr target = expression(question.target());
    if (question instanceof Question.Reach reach) {
      return new Question.Reach(target, expression(reach.stop()), reach.horizon());
    } else if (question instanceof Question.LongRun run) {
      return new Question.LongRun(target, run.signal(), run.perTime(), run.integrates());
    }
    if (question instanceof Question.MeanAt) {
      return new Question.MeanAt(target, question.horizon());
    }
    return question instanceof Question.HoldsAt
        ? Question.holdsAt(target, question.horizon())
        : Question.meanTimeTo(target);
  }

  private Clock clock(Clock old) {
    return old.law()
        .map(law -> Clock.withLaw(old.name(), law))
        .orElseGet(() -> Clock.withRate(old.name(), expression(old.rate())))
        .withCopies(expression(old.copies()))
        .withOutcomes(
            old.outcomes().stream()
                .map(one -> new Clock.Outcome(expression(one.probability()), action(one.action())))
                .toList())
        .tagged(old.tags().toArray(String[]::new))
        .definedAt(old.place());
  }

  private Action action(Action old) {
    if (old instanceof Action.Assign assign) {
      List<Integer> left =
          IntStream.range(0, assign.variables().size())
              .filter(i -> kept.containsKey(assign.variables().get(i)))
              .boxed()
              .toList();
      return left.isEmpty()
          ? Action.of()
          : new Action.Assign(
              left.stream().map(i -> variable(assign.variables().get(i))).toList(),
              left.stream().map(i -> expression(assign.values().get(i))).toList());
    } else if (old instanceof Action.Sequence sequence) {
      return new Action.Sequence(sequence.steps().stream().map(this::action).toList());
    } else if (old instanceof Action.If choice) {
      return new Action.If(
          expression(choice.condition()), action(choice.then()), action(choice.otherwise()));
    } else if (old instanceof Action.While loop) {
      return new Action.While(expression(loop.condition()), action(loop.body()));
    }
    return old instanceof Action.Emit emit
        ? new Action.Emit(emit.signal(), expression(emit.value()))
        : old;
  }

  /** Customers who go on to a station that is left out are taken to leave. */
  private Topology topology(Topology old) {
    List<Topology.Node> nodes = new ArrayList<>();
    Map<Integer, Integer> indices = new HashMap<>();
    for (int index = 0; index < old.nodes().size(); index++) {
      Topology.Node node = old.nodes().get(index);
      if (kept.containsKey(node.population())) {
        indices.put(index, nodes.size());
        nodes.add(
            new Topology.Node(
                node.name(),
                variable(node.population()),
                node.arrivalRate(),
                node.throughput(),
                node.serviceRate(),
                node.servers(),
                node.capacity()));
      }
    }
    List<Topology.Link> links = new ArrayList<>();
    for (Topology.Link link : old.links()) {
      Integer from = indices.get(link.from());
      Integer to = indices.get(link.to());
      if (from != null && to != null) {
        links.add(new Topology.Link(from, to, link.probability()));
      }
    }
    return new Topology(nodes, links);
  }

  private Expr expression(Expr old) {
    return old.substitute(leaf -> leaf instanceof Variable own ? variable(own) : leaf);
  }

  private Variable variable(Variable old) {
    return Objects.requireNonNull(kept.get(old));
  }
}
