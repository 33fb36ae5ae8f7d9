package dev.seldom.internal.ways;

import dev.seldom.internal.kernel.ForcibleMachine;
import dev.seldom.internal.kernel.Machines;
import dev.seldom.internal.warmup.Influence;
import dev.seldom.model.Expr;
import dev.seldom.model.Model;
import dev.seldom.model.Variable;
import dev.seldom.spi.Work;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;

/**
 * Looks for a second regime. It takes a run to an extreme state, by keeping whichever of its copies
 * gets further, and lets it go. A model with one regime comes back.
 */
final class RegimeSearch {
  private static final int MOST_VARIABLES = 6;

  /** How far beyond its usual values a variable is taken, at the least. */
  private static final int DISTANCE = 256;

  private static final int PUSHING_STEPS = 30_000;

  /** A copy has this many changes' worth of steps to get further. */
  private static final int CHANGES_PER_TRY = 3;

  /** After this many failures in a row the run moves on, since its clocks may rule a rise out. */
  private static final int TRIES = 40;

  /** Returns are timed together, since a single one may be quick by luck. */
  private static final int RETURNS = 8;

  /** Two returns are enough if they take less than this share of the patience. */
  private static final double PROMPT = 0.05;

  // The changes that a mean return may take. The lower is a fifth of a batch, whose own start
  // would hide a longer stay. Between them it goes by what a walk without any drift would take.
  private static final double LEAST_PATIENCE = 20_000;
  private static final double MOST_PATIENCE = 100_000;

  private static final long MOST_STEPS = 3_000_000;

  /** A variable or a sum, to be made large, with its median in a plain run, and its range there. */
  private record Direction(String name, Expr height, int sign, double usual, double span) {}

  private final PlainRun plain;
  private final List<Direction> directions = new ArrayList<>();
  private final ForcibleMachine best;
  private final ForcibleMachine copy;
  private final Work work;
  private final int clocks;

  /** Where the latest runs stayed before they came back. */
  private DoubleSummaryStatistics heights = new DoubleSummaryStatistics();

  RegimeSearch(Ways ways, Machines machines, Work work) {
    Model model = ways.model();
    plain = ways.plain();
    this.work = work;
    clocks = model.clocks().size();
    best = machines.startForcible(ForcibleMachine.Draws.UNCHANGED, work);
    copy = machines.startForcible(ForcibleMachine.Draws.UNCHANGED, work);
    List<Variable> variables = new ArrayList<>(ways.cone().variables());
    variables.retainAll(Set.copyOf(Influence.variables(model, ways.question().target())));
    for (Variable variable : variables.subList(0, Math.min(MOST_VARIABLES, variables.size()))) {
      UsualValues usual = plain.usual(variable);
      String name = "'" + variable.name() + "'";
      double span = (double) usual.max() - usual.min();
      // The plain run may itself have fallen into a second regime, so its extremes prove nothing.
      if (usual.median() < variable.max()) {
        directions.add(new Direction(name, variable, 1, usual.median(), span));
      }
      if (usual.median() > variable.min()) {
        directions.add(new Direction(name, variable, -1, -usual.median(), span));
      }
    }
    if (variables.size() > 1) {
      double usual = variables.stream().mapToDouble(v -> plain.usual(v).high()).sum();
      directions.add(new Direction("the variables' sum", Expr.sum(variables), 1, usual, usual));
    }
  }

  /** The usual regime and the first other one that is found. */
  Optional<Regimes> find() {
    for (Direction direction : directions) {
      double extreme = push(direction);
      if (extreme > direction.usual() && !returns(direction, extreme)) {
        String description =
            String.format(
                Locale.ROOT,
                "once %s is %s, it is very slow to come back to its usual values",
                direction.name(),
                Expr.of(direction.sign() * extreme));
        double stay = Math.floor(Math.min(extreme, heights.getAverage()));
        return Optional.of(
            new Regimes(
                direction.height().times(direction.sign()),
                direction.usual(),
                Math.max(direction.usual() + 1, stay),
                description));
      }
    }
    return Optional.empty();
  }

  /** Leaves the furthest state in {@code best}, and gives its height. */
  private double push(Direction direction) {
    best.copyFrom(plain.end());
    double goal = direction.usual() + direction.span() + Math.max(DISTANCE, 2 * direction.span());
    double reached = height(direction, best);
    int failures = 0;
    for (long steps = 0; steps < PUSHING_STEPS && reached < goal; ) {
      copy.copyFrom(best);
      copy.reschedule();
      work.charge(clocks);
      steps += clocks / 4 + attempt(direction, reached);
      if (height(direction, copy) > reached || ++failures > TRIES) {
        best.copyFrom(copy);
        reached = height(direction, best);
        failures = 0;
      }
    }
    return reached;
  }

  private long attempt(Direction direction, double toBeat) {
    double last = toBeat;
    long steps = 0;
    for (int changes = 0;
        changes < CHANGES_PER_TRY && last <= toBeat && steps < 4L * clocks + 64; ) {
      copy.step();
      steps++;
      double now = height(direction, copy);
      changes += now == last ? 0 : 1;
      last = now;
    }
    return steps;
  }

  /** A quantity that hardly changes is a slow mode, which the side runs look into. */
  private boolean returns(Direction direction, double extreme) {
    double diffusion = 5 * Math.pow(extreme - direction.usual(), 2);
    double patience = Math.max(LEAST_PATIENCE, Math.min(MOST_PATIENCE, diffusion));
    patience = Math.max(patience, 4 * direction.span() * direction.span());
    long steps = 0;
    double changes = 0;
    heights = new DoubleSummaryStatistics();
    for (int run = 0; run < RETURNS && (run < 2 || changes > PROMPT * patience); run++) {
      copy.copyFrom(best);
      copy.reschedule();
      for (double last = extreme; steps < MOST_STEPS && last > direction.usual(); steps++) {
        copy.step();
        double now = height(direction, copy);
        heights.accept(now);
        if (now != last && ++changes > RETURNS * patience) {
          return false;
        }
        last = now;
      }
    }
    return true;
  }

  private static double height(Direction direction, ForcibleMachine run) {
    return direction.sign() * run.evaluate(direction.height());
  }
}
