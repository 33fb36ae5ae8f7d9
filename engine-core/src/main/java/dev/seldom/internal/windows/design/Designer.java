package dev.seldom.internal.windows.design;

import dev.seldom.internal.gauges.StateGauges;
import dev.seldom.internal.kernel.Machine;
import dev.seldom.internal.kernel.Machines;
import dev.seldom.internal.warmup.Influence;
import dev.seldom.internal.ways.Indicators;
import dev.seldom.internal.ways.LawTail;
import dev.seldom.internal.ways.LawTails;
import dev.seldom.internal.ways.PlainRun;
import dev.seldom.internal.ways.RareStep;
import dev.seldom.internal.ways.Survey;
import dev.seldom.internal.ways.Ways;
import dev.seldom.internal.windows.bins.Features;
import dev.seldom.internal.windows.bins.Modes;
import dev.seldom.internal.windows.bins.Periods;
import dev.seldom.internal.windows.bins.Projection;
import dev.seldom.internal.windows.bins.Score;
import dev.seldom.internal.windows.bins.WindowTable;
import dev.seldom.internal.windows.tree.Border;
import dev.seldom.internal.windows.tree.Design;
import dev.seldom.internal.windows.tree.SlowSteps;
import dev.seldom.model.Clock;
import dev.seldom.model.Distribution;
import dev.seldom.model.Expr;
import dev.seldom.model.Model;
import dev.seldom.model.Operator;
import dev.seldom.model.Question;
import dev.seldom.model.Variable;
import dev.seldom.spi.Task;
import dev.seldom.spi.Work;
import dev.seldom.toolkit.internal.target.Expressions;
import dev.seldom.toolkit.internal.target.TargetDistance;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes the design for a question, and the projections that learning starts from. */
public final class Designer {
  private static final int MOST_VARIABLES = 48;
  private static final int MOST_AGEING = 12;

  /** Where nothing says how near the target is, this many variables and gauges are each tried. */
  private static final int MOST_GUESSES = 8;

  /** In a run of more steps than this, the time left matters only near its end. */
  private static final double LONG_RUN = 3000;

  private final Task task;
  private final Ways ways;

  /** Null unless the model has a state of its own in Java. */
  private final @Nullable Indicators indicators;

  private final LawTails tails;
  private final Model model;
  private final ClockRates rates;
  private final SlowSteps slowSteps;
  private final Families families;

  public Designer(Task task, Survey survey) {
    this.task = task;
    ways = survey.ways();
    indicators = StateGauges.areIn(task.model()) ? survey.indicators() : null;
    tails = survey.tails();
    model = task.model();
    rates = new ClockRates(ways);
    slowSteps = rates.slowSteps();
    families = new Families(ways, rates, slowSteps);
  }

  /** The design for these machines, whose model has the task's variables and clocks. */
  public Design design(Machines machines, boolean endless) {
    return new Design(
        machines,
        task.question(),
        tails,
        slowSteps,
        heavySlots(),
        endless ? Periods.ONE : periods(),
        features(),
        endless);
  }

  /** The clocks that have a law, run in plain runs, and take so many of their steps. */
  public List<Integer> clocksOutlasting(double steps) {
    PlainRun plain = ways.plain();
    return ways.cone().clocks().stream()
        .filter(
            clock -> model.clocks().get(clock).law().isPresent() && plain.highestRate(clock) > 0)
        .filter(clock -> lifetime(clock) > steps)
        .toList();
  }

  /** The steps of a plain run in the mean time of a clock with a law. */
  public double lifetime(int clock) {
    return model.clocks().get(clock).law().orElseThrow().mean() / ways.plain().pace();
  }

  /**
   * Whether a clock with a density ends a state that nothing else ends, as a part's life does. Only
   * its mean then bears on the long run.
   */
  public boolean alternates(int index) {
    Clock clock = model.clocks().get(index);
    List<Variable> guard = Expressions.variables(clock.copies());
    return slowSteps.clocks().contains(index)
        && clock.law().filter(Distribution::hasDensity).isPresent()
        && clock.copies().isCondition()
        && guard.size() == 1
        && (long) guard.get(0).max() - guard.get(0).min() == 1
        && rates.writersOf(guard.get(0)).contains(index)
        && rates.writersOf(guard.get(0)).stream()
            .filter(other -> other != index)
            .map(other -> model.clocks().get(other).copies())
            .allMatch(other -> excludes(clock.copies(), other, guard.get(0)));
  }

  /** The chance of the rarest slow phase of a law, or 1. */
  public double rarestSlowPhase() {
    return laws()
        .filter(LawTail::isSlowPhase)
        .flatMap(tail -> tail.longTime().stream())
        .mapToDouble(RareStep::frequency)
        .min()
        .orElse(1);
  }

  /**
   * The projections to start from, without windows.
   *
   * @param offer an importance function from whoever knows the model
   * @param border where runs leave their regime, or null
   * @param start a state in that regime; null for time 0
   * @param spacing the events over which a plain run changes noticeably
   */
  public List<Projection> projections(
      Design design,
      Optional<Expr> offer,
      @Nullable Border border,
      @Nullable Machine start,
      long spacing,
      Work work) {
    List<Expr> own = nearness();
    boolean adds =
        offer.filter(given -> own.size() == 1 && tellsMore(given, own.get(0))).isPresent();
    List<Expr> bases =
        new ArrayList<>(own.isEmpty() ? offer.map(List::of).orElseGet(this::guesses) : own);
    if (!own.isEmpty() && !adds && own.stream().allMatch(this::isStuck)) {
      guesses().stream().filter(guess -> !isStuck(guess)).forEach(bases::add);
    }
    int count = bases.size();
    if (border != null) {
      bases.add(border.height());
    }
    if (adds) {
      bases.add(offer.orElseThrow());
    }
    List<Score> scores = ScoreScale.measure(bases, design, start, spacing, work);
    List<Projection> projections = new ArrayList<>();
    for (int i = 0; i < scores.size(); i++) {
      int family = adds && i == scores.size() - 1 ? 0 : i;
      Modes modes = families.modesFor(bases.get(i < count || family > 0 ? i : 0));
      projections.add(
          new Projection(
              family, scores.get(i), modes, true, !(adds && i == 0), WindowTable.empty()));
    }
    if (!design.heavySlots().isEmpty()) {
      projections.add(Projection.ofOverdueTimes());
    }
    return projections;
  }

  /** Whether the target has one family of alternatives at most, so that an offer is of use. */
  public boolean takesOffer() {
    return nearness().size() <= 1;
  }

  /**
   * Whether a score never moved in the plain run, and no step that can be forced there moves it.
   */
  private boolean isStuck(Expr score) {
    PlainRun plain = ways.plain();
    return score.leaves().noneMatch(Expr.Reading.class::isInstance)
        && Expressions.variables(score).stream()
            .allMatch(
                variable ->
                    plain.usual(variable).min() == plain.usual(variable).max()
                        && rates.writersOf(variable).stream()
                            .noneMatch(
                                clock ->
                                    slowSteps.involves(clock) && plain.highestRate(clock) > 0));
  }

  private static boolean tellsMore(Expr offer, Expr own) {
    return !Set.copyOf(own.leaves().toList()).containsAll(Expressions.variables(offer))
        || offer.leaves().anyMatch(Expr.Reading.class::isInstance);
  }

  /** For each family, how near it is. */
  private List<Expr> nearness() {
    Expr condition = RewardCondition.of(model, task.question());
    return families.of(condition).stream()
        .map(TargetDistance::nearness)
        .filter(near -> near.leaves().anyMatch(leaf -> !(leaf instanceof Expr.Constant)))
        .toList();
  }

  /** What has a limit is the likeliest to cause a loss by reaching it. */
  private List<Expr> guesses() {
    if (indicators != null && !indicators.all().isEmpty()) {
      return indicators.guesses().stream().limit(MOST_GUESSES).toList();
    }
    Stream<Expr> gauges =
        IntStream.range(0, model.gauges().size()).mapToObj(i -> new Expr.Reading("gauge " + i, i));
    List<Expr> guesses =
        Stream.concat(
                gauges,
                ways.cone().variables().stream()
                    .sorted(Comparator.comparing(v -> v.max() == Variable.UNLIMITED))
                    .map(this::awayFromUsual))
            .limit(MOST_GUESSES)
            .toList();
    return guesses.isEmpty() ? List.of(Expr.of(0)) : guesses;
  }

  /** A stock that is usually nearly full matters when it runs out. */
  private Expr awayFromUsual(Variable variable) {
    long usual = ways.plain().usual(variable).median();
    return variable.max() - usual < usual - variable.min() ? variable.times(-1) : variable;
  }

  private Periods periods() {
    Question question = task.question();
    double horizon = question.horizon();
    if (!(horizon > 0 && Double.isFinite(horizon))) {
      return Periods.ONE;
    }
    if (question instanceof Question.HoldsAt || question instanceof Question.MeanAt) {
      return Periods.until(horizon, Math.min(horizon / 64, 0.25 / rates.fastest()));
    }
    return ways.plain().stepsPerRun() > LONG_RUN
        ? Periods.ONE
        : Periods.until(horizon, horizon / 64);
  }

  private List<Integer> heavySlots() {
    List<Integer> slots = new ArrayList<>();
    Set<Integer> slow = Set.copyOf(slowSteps.clocks());
    for (int clock : ways.cone().clocks()) {
      if (!slow.contains(clock) && tailOf(clock).filter(LawTail::isHeavy).isPresent()) {
        slots.add(clock);
      }
    }
    if (behaviorLaws().anyMatch(LawTail::isHeavy)) {
      slots.add(model.clocks().size());
    }
    return slots;
  }

  private Features features() {
    Set<Variable> read = Set.copyOf(Influence.variables(model, task.question().target()));
    boolean hidden = model.behavior().isPresent();
    List<Integer> clocks =
        ways.cone().clocks().stream()
            .filter(clock -> tailOf(clock).isPresent())
            .filter(clock -> !model.clocks().get(clock).tags().contains(Clock.HIDDEN))
            .limit(MOST_AGEING)
            .toList();
    return new Features(
        ways.cone().variables().stream()
            .filter(variable -> hidden || read.contains(variable))
            .limit(MOST_VARIABLES)
            .map(Variable::index)
            .toList(),
        gauges(),
        clocks,
        behaviorLaws().filter(LawTail::ages).map(LawTail::text).limit(MOST_AGEING).toList());
  }

  private List<Integer> gauges() {
    return indicators == null
        ? IntStream.range(0, Math.min(MOST_GUESSES, model.gauges().size())).boxed().toList()
        : indicators.all().stream()
            .flatMap(
                one ->
                    one.number() instanceof Expr.Reading reading
                        ? Stream.of(reading.gauge())
                        : Stream.empty())
            .limit(MOST_VARIABLES)
            .toList();
  }

  private Stream<LawTail> laws() {
    return Stream.concat(
        behaviorLaws(), ways.cone().clocks().stream().flatMap(clock -> tailOf(clock).stream()));
  }

  private Stream<LawTail> behaviorLaws() {
    return ways.plain().behaviorTails().stream();
  }

  private Optional<LawTail> tailOf(int clock) {
    return model.clocks().get(clock).law().map(law -> tails.view().of(law));
  }

  private static boolean excludes(Expr one, Expr other, Variable flag) {
    return IntStream.of(flag.min(), flag.max())
        .allMatch(value -> isZero(one, flag, value) || isZero(other, flag, value));
  }

  private static boolean isZero(Expr condition, Variable flag, int value) {
    return Expressions.operands(Operator.AND, condition).stream()
        .anyMatch(
            part -> part.substitute(x -> x.equals(flag) ? Expr.of(value) : x).equals(Expr.of(0)));
  }
}
