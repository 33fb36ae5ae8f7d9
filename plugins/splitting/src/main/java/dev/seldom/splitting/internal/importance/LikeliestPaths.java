package dev.seldom.splitting.internal.importance;

import dev.seldom.model.Expr;
import dev.seldom.model.Model;
import dev.seldom.model.Operator;
import dev.seldom.model.Topology;
import dev.seldom.sim.Kernel;
import dev.seldom.spi.ImportanceSource;
import dev.seldom.spi.Pilot;
import dev.seldom.spi.Task;
import dev.seldom.toolkit.internal.chain.BestFirstSearch;
import dev.seldom.toolkit.internal.chain.StateGraph;
import dev.seldom.toolkit.internal.target.Alternatives;
import dev.seldom.toolkit.internal.target.ConeOfInfluence;
import dev.seldom.toolkit.internal.target.Expressions;
import dev.seldom.toolkit.internal.target.Total;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * An importance function from the state graph. For each alternative of the target it finds the
 * likeliest path there and, if the alternative holds a total, the likeliest by each term alone. The
 * function is the greatest {@link PathCredit} among the alternatives.
 */
public final class LikeliestPaths implements ImportanceSource {
  private static final int MOST_ALTERNATIVES = 32;

  /** A term's own path is looked for up to this multiple of the likeliest path's cost. */
  private static final double RIVAL_COST = 2;

  private final Kernel kernel;

  @Inject
  LikeliestPaths(Kernel kernel) {
    this.kernel = kernel;
  }

  @Override
  public String name() {
    return "likeliest-paths";
  }

  @Override
  public Basis basis() {
    return Basis.PATHS;
  }

  @Override
  public List<Expr> offer(Task task, Pilot pilot) {
    List<Expr> alternatives = Alternatives.of(task.question().target());
    if (!MeanRateGraph.suits(task)
        || alternatives.size() > MOST_ALTERNATIVES
        || (alternatives.size() == 1 && distanceServes(task.model(), alternatives.get(0)))) {
      return List.of();
    }
    MeanRateGraph graph = new MeanRateGraph(task, kernel, pilot);
    List<Destination> all =
        alternatives.stream().map(one -> new Destination(task.model(), graph, one)).toList();
    BestFirstSearch search = new BestFirstSearch(graph, (node, edge) -> graph.cost(edge));
    // An alternative that the search does not reach is less likely than all that it does.
    while (graph.hasRoom()
        && search.hasNext()
        && all.stream().anyMatch(one -> one.wants(search.nextCost()))) {
      BestFirstSearch.Prefix route = search.next();
      if (graph.isTarget(route.node())) {
        all.forEach(destination -> destination.accept(route));
      } else {
        search.follow(route);
      }
    }
    List<Expr> paid = all.stream().flatMap(one -> one.importance().stream()).distinct().toList();
    return paid.isEmpty() ? List.of() : List.of(Expr.apply(Operator.MAX, paid));
  }

  /**
   * In a network a lone target is better served by its own distance, fitted to the pilots. For a
   * total that needs terms that grow alike at all sizes, with nothing else to drive them.
   */
  private static boolean distanceServes(Model model, Expr target) {
    ConeOfInfluence cone = ConeOfInfluence.of(model, target);
    boolean even =
        Expressions.variables(target).containsAll(cone.variables())
            && cone.clocks().stream()
                .allMatch(clock -> model.clocks().get(clock).rate() instanceof Expr.Constant);
    return model.attachment(Topology.class).isPresent() && (even || Total.in(target).isEmpty());
  }

  /** An alternative, with the paths that have been found to it and those that are still sought. */
  private static final class Destination {
    private final Model model;
    private final StateGraph graph;
    private final Expr alternative;
    private final List<Expr> byOneTerm = new ArrayList<>();
    private @Nullable PathCredit credit;

    Destination(Model model, StateGraph graph, Expr alternative) {
      this.graph = graph;
      this.model = model;
      this.alternative = alternative;
      Total.in(alternative).forEach(total -> byOneTerm.addAll(total.byEachTermAlone()));
    }

    /** Whether it still looks for paths of this cost. */
    boolean wants(double cost) {
      return credit == null || (!byOneTerm.isEmpty() && cost <= RIVAL_COST * credit.leastCost());
    }

    void accept(BestFirstSearch.Prefix end) {
      int[] state = graph.state(end.node());
      if (!wants(end.cost()) || Expressions.value(alternative, state) == 0) {
        return;
      }
      boolean newTerm = byOneTerm.removeIf(way -> Expressions.value(way, state) != 0);
      if (credit == null) {
        credit = new PathCredit(model, graph, alternative, end);
      } else if (newTerm) {
        credit.add(end);
      }
    }

    Optional<Expr> importance() {
      return Optional.ofNullable(credit).map(PathCredit::importance);
    }
  }
}
