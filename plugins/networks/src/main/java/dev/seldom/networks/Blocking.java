package dev.seldom.networks;

import dev.seldom.model.Action;
import dev.seldom.model.Expr;
import dev.seldom.model.Model;
import dev.seldom.model.Variable;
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
  private record Passage(Lane from, Lane to) {}

  /**
   * Those who wait for one station.
   *
   * @param places each one's passage, counted from 1; no places are needed for a single passage
   */
  private record Line(List<Passage> passages, Variable length, List<Variable> places) {}

  private final Moves moves;
  private final Map<Integer, Line> lines = new LinkedHashMap<>();
  private final Action cascade;

  /** One more than the index of the station that a customer has just left; 0 between events. */
  private final @Nullable Variable vacancy;

  Blocking(Layout layout, Moves moves, Model.Builder model) {
    this.moves = moves;
    passagesBySite(layout)
        .forEach((site, passages) -> lines.put(site, newLine(layout, site, passages, model)));
    boolean cascades =
        lines.values().stream()
            .flatMap(line -> line.passages().stream())
            .anyMatch(passage -> lines.containsKey(passage.from().site()));
    vacancy = cascades ? model.variable("blocking.vacancy", 0, 0, layout.sites().size()) : null;
    cascade = vacancy == null ? Action.of() : cascade(vacancy);
  }

  /** Whether a few variables can hold the order in which customers were blocked. */
  static boolean fitsInVariables(Layout layout) {
    Collection<List<Passage>> all = passagesBySite(layout).values();
    return all.size() <= MOST_LINES
        && all.stream().allMatch(p -> p.size() == 1 || longest(layout, p) <= LONGEST_MIXED_LINE);
  }

  /** Puts a served customer at the end of the line for the next station. */
  Action block(Lane from, Lane to) {
    Line line = Objects.requireNonNull(lines.get(to.site()));
    Expr passage = Expr.of(line.passages().indexOf(new Passage(from, to)) + 1);
    List<Action> steps = new ArrayList<>();
    for (int i = 0; i < line.places().size(); i++) {
      steps.add(
          new Action.If(
              line.length().isEqualTo(i), line.places().get(i).set(passage), Action.of()));
    }
    steps.add(line.length().add(1));
    steps.add(Moves.add(from.blocked(), 1));
    return Moves.inOrder(steps.stream());
  }

  /** Fills any room at a station from its line, then the room that this leaves upstream. */
  Action release(int site) {
    Line line = lines.get(site);
    return line == null ? Action.of() : Moves.inOrder(admitFirst(line), cascade);
  }

  private Action cascade(Variable left) {
    Action step = Action.of();
    for (Map.Entry<Integer, Line> line : lines.entrySet()) {
      Action admit = Moves.inOrder(left.set(Expr.of(0)), admitFirst(line.getValue()));
      step = new Action.If(left.isEqualTo(line.getKey() + 1), admit, step);
    }
    return new Action.While(left.greaterThan(0), step);
  }

  private Action admitFirst(Line line) {
    Action move = pass(line.passages().get(0));
    for (int i = 1; i < line.passages().size(); i++) {
      Expr isFirst = line.places().get(0).isEqualTo(i + 1);
      move = new Action.If(isFirst, pass(line.passages().get(i)), move);
    }
    Action admit = Moves.inOrder(move, closeUp(line.places()), line.length().add(-1));
    return new Action.If(
        line.length().greaterThan(0),
        moves.ifRoom(line.passages().get(0).to(), admit, Action.of()),
        Action.of());
  }

  private Action pass(Passage passage) {
    Lane from = passage.from();
    return Moves.inOrder(
        moves.count(from, -1),
        Moves.add(from.blocked(), -1),
        moves.depart(from),
        moves.join(passage.to()),
        vacancy != null && lines.containsKey(from.site())
            ? vacancy.set(Expr.of(from.site() + 1))
            : Action.of());
  }

  private static Action closeUp(List<Variable> places) {
    if (places.isEmpty()) {
      return Action.of();
    }
    List<Expr> behind = new ArrayList<>(places.subList(1, places.size()));
    behind.add(Expr.of(0));
    return new Action.Assign(places, behind);
  }

  private static Line newLine(
      Layout layout, int site, List<Passage> passages, Model.Builder model) {
    String name = layout.sites().get(site).name() + ".line";
    int longest = longest(layout, passages);
    List<Variable> places = new ArrayList<>();
    for (int place = 1; passages.size() > 1 && place <= Math.max(1, longest); place++) {
      places.add(model.variable(name + "." + place, 0, 0, passages.size()));
    }
    return new Line(passages, model.variable(name, 0, 0, longest), places);
  }

  /** The most customers that can be blocked in these passages at once. */
  private static int longest(Layout layout, List<Passage> passages) {
    long servers =
        passages.stream()
            .map(passage -> layout.siteOf(passage.from()))
            .distinct()
            .mapToLong(site -> Math.min(site.servers(), site.capacity()))
            .sum();
    return (int) Math.min(servers, Variable.UNLIMITED);
  }

  private static Map<Integer, List<Passage>> passagesBySite(Layout layout) {
    Map<Integer, List<Passage>> passages = new TreeMap<>();
    for (Lane from : layout.lanes()) {
      from.hops().stream()
          .filter(hop -> layout.risks(from, hop, WhenFull.BLOCK))
          .map(layout::target)
          .distinct()
          .forEach(
              to ->
                  passages
                      .computeIfAbsent(to.site(), site -> new ArrayList<>())
                      .add(new Passage(from, to)));
    }
    return passages;
  }
}
