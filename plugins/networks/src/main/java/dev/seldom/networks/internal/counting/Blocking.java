package dev.seldom.networks.internal.counting;

import dev.seldom.model.Action;
import dev.seldom.model.Expr;
import dev.seldom.model.Model;
import dev.seldom.model.Operator;
import dev.seldom.model.Variable;
import dev.seldom.networks.internal.structure.Buffer;
import dev.seldom.networks.internal.structure.FullRule;
import dev.seldom.networks.internal.structure.NetworkStructure;
import dev.seldom.networks.internal.structure.ServiceCentre;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The lines of blocked customers that wait for room at full stations, held in variables. */
final class Blocking {
  /** Beyond these sizes the variables and actions would grow faster than the network. */
  private static final int MOST_LINES = 32;

  private static final int LONGEST_MIXED_LINE = 64;

  /** A way in which a customer can be blocked. */
  private record BlockedMove(Buffer from, Buffer to) {}

  /**
   * Those who wait for one station.
   *
   * @param places each one's passage, counted from 1; no places are needed for a single passage
   */
  private record BlockedLine(List<BlockedMove> passages, Variable length, List<Variable> places) {}

  private final NetworkStructure structure;
  private final MoveActions moves;
  private final Map<Integer, BlockedLine> lines = new LinkedHashMap<>();
  private final Action cascade;

  /** One more than the index of the station that a customer has just left; 0 between events. */
  private final @Nullable Variable vacancy;

  Blocking(NetworkStructure structure, MoveActions moves, Model.Builder model) {
    this.structure = structure;
    this.moves = moves;
    passagesByCentre(structure)
        .forEach(
            (centre, passages) -> lines.put(centre, newLine(structure, centre, passages, model)));
    boolean cascades =
        lines.values().stream()
            .flatMap(line -> line.passages().stream())
            .anyMatch(passage -> lines.containsKey(passage.from().centre()));
    vacancy =
        cascades ? model.variable("blocking.vacancy", 0, 0, structure.centres().size()) : null;
    cascade = vacancy == null ? Action.of() : cascade(vacancy);
  }

  /** Whether a few variables can hold the order in which customers were blocked. */
  static boolean fitsInVariables(NetworkStructure structure) {
    Collection<List<BlockedMove>> all = passagesByCentre(structure).values();
    return all.size() <= MOST_LINES
        && all.stream().allMatch(p -> p.size() == 1 || longest(structure, p) <= LONGEST_MIXED_LINE);
  }

  /** Puts a served customer at the end of the line for the next station. */
  Action block(Buffer from, Buffer to) {
    BlockedLine line = Objects.requireNonNull(lines.get(to.centre()));
    Expr passage = Expr.of(line.passages().indexOf(new BlockedMove(from, to)) + 1);
    List<Action> steps = new ArrayList<>();
    for (int i = 0; i < line.places().size(); i++) {
      steps.add(
          new Action.If(
              line.length().isEqualTo(i), line.places().get(i).set(passage), Action.of()));
    }
    steps.add(line.length().add(1));
    steps.add(MoveActions.add(holds(structure, to) ? from.held() : from.blocked(), 1));
    return MoveActions.inOrder(steps.stream());
  }

  /** Fills any room at a station from its line, then the room that this leaves upstream. */
  Action release(int centre) {
    BlockedLine line = lines.get(centre);
    return line == null ? Action.of() : MoveActions.inOrder(admitFirst(line), cascade);
  }

  private Action cascade(Variable left) {
    Action step = Action.of();
    for (Map.Entry<Integer, BlockedLine> line : lines.entrySet()) {
      Action admit = MoveActions.inOrder(left.set(Expr.of(0)), admitFirst(line.getValue()));
      step = new Action.If(left.isEqualTo(line.getKey() + 1), admit, step);
    }
    return new Action.While(left.greaterThan(0), step);
  }

  private Action admitFirst(BlockedLine line) {
    Action move = pass(line.passages().get(0));
    for (int i = 1; i < line.passages().size(); i++) {
      Expr isFirst = line.places().get(0).isEqualTo(i + 1);
      move = new Action.If(isFirst, pass(line.passages().get(i)), move);
    }
    Action admit = MoveActions.inOrder(move, closeUp(line.places()), line.length().add(-1));
    Buffer to = line.passages().get(0).to();
    ServiceCentre centre = structure.centreOf(to);
    Expr inside =
        holds(structure, to) ? centre.population().minus(line.length()) : centre.population();
    return new Action.If(
        line.length().greaterThan(0),
        new Action.If(Expr.apply(Operator.LESS, inside, centre.limit()), admit, Action.of()),
        Action.of());
  }

  private Action pass(BlockedMove passage) {
    Buffer from = passage.from();
    if (holds(structure, passage.to())) {
      return MoveActions.inOrder(MoveActions.add(from.held(), -1), moves.startNext(from));
    }
    return MoveActions.inOrder(
        moves.count(from, -1),
        MoveActions.add(from.blocked(), -1),
        moves.depart(from),
        moves.join(passage.to()),
        vacancy != null && lines.containsKey(from.centre())
            ? vacancy.set(Expr.of(from.centre() + 1))
            : Action.of());
  }

  /** Whether those blocked for a buffer count there already. */
  private static boolean holds(NetworkStructure structure, Buffer to) {
    return structure.centreOf(to).applies(FullRule.HOLD);
  }

  private static Action closeUp(List<Variable> places) {
    if (places.isEmpty()) {
      return Action.of();
    }
    List<Expr> behind = new ArrayList<>(places.subList(1, places.size()));
    behind.add(Expr.of(0));
    return new Action.Assign(places, behind);
  }

  private static BlockedLine newLine(
      NetworkStructure structure, int centre, List<BlockedMove> passages, Model.Builder model) {
    String name = structure.centres().get(centre).name() + ".line";
    int longest = longest(structure, passages);
    List<Variable> places = new ArrayList<>();
    for (int place = 1; passages.size() > 1 && place <= Math.max(1, longest); place++) {
      places.add(model.variable(name + "." + place, 0, 0, passages.size()));
    }
    return new BlockedLine(passages, model.variable(name, 0, 0, longest), places);
  }

  /** The most customers that can be blocked in these passages at once. */
  private static int longest(NetworkStructure structure, List<BlockedMove> passages) {
    long servers =
        passages.stream()
            .map(passage -> structure.centreOf(passage.from()))
            .distinct()
            .mapToLong(
                centre ->
                    holds(structure, passages.get(0).to())
                        ? centre.servers()
                        : Math.min(centre.servers(), centre.capacity()))
            .sum();
    return (int) Math.min(servers, Variable.UNLIMITED);
  }

  private static Map<Integer, List<BlockedMove>> passagesByCentre(NetworkStructure structure) {
    Map<Integer, List<BlockedMove>> passages = new TreeMap<>();
    for (Buffer from : structure.buffers()) {
      from.hops().stream()
          .filter(
              hop ->
                  structure.risks(from, hop, FullRule.BLOCK)
                      || structure.risks(from, hop, FullRule.HOLD))
          .map(structure::target)
          .distinct()
          .forEach(
              to ->
                  passages
                      .computeIfAbsent(to.centre(), centre -> new ArrayList<>())
                      .add(new BlockedMove(from, to)));
    }
    return passages;
  }
}
