package dev.seldom.report.internal;

import dev.seldom.toolkit.internal.text.Wording;
import dev.seldom.toolkit.internal.tree.TreeOutline;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Draws a fault tree from left to right, with a row for each leaf, so that a large tree grows
 * downwards. A gate with several parents is drawn out under the first.
 */
final class TreeDiagram {
  private static final int MOST_ROWS = 400;
  private static final int MOST_LEVELS = 40;
  private static final int LONGEST_NAME = 20;
  private static final double ROW = 48;
  private static final double COLUMN = 190;
  private static final double WIDTH = 156;
  private static final double HEIGHT = 38;

  private final Map<String, TreeOutline.Node> nodes = new LinkedHashMap<>();
  private final Set<String> drawnOut = new HashSet<>();
  private final List<Box> tops = new ArrayList<>();
  private int rows;
  private int levels;

  /** A node in its place. The remark stands in for inputs that are not drawn. */
  private record Box(TreeOutline.Node node, String remark, double x, double y, List<Box> inputs) {}

  TreeDiagram(TreeOutline tree) {
    tree.nodes().stream()
        .filter(node -> node.role() != TreeOutline.Role.OTHER)
        .forEach(node -> nodes.put(node.name(), node));
    Set<String> inputs =
        nodes.values().stream().flatMap(node -> node.inputs().stream()).collect(Collectors.toSet());
    nodes.values().stream()
        .filter(node -> !inputs.contains(node.name()))
        .sorted(Comparator.comparing(node -> node.role() != TreeOutline.Role.GATE))
        .takeWhile(any -> rows < MOST_ROWS)
        .forEach(node -> tops.add(place(node, 0)));
  }

  /** Whether parts of the tree had to be left out. */
  boolean isCutShort() {
    return drawnOut.size() < nodes.size();
  }

  void draw(Markup page) {
    page.open("div", "class", "scroll")
        .openSvg(levels * COLUMN + WIDTH + 2, rows * ROW, "Fault tree");
    tops.forEach(box -> draw(page, box));
    page.close().close();
  }

  private Box place(TreeOutline.Node node, int level) {
    levels = Math.max(levels, level);
    boolean first = drawnOut.add(node.name());
    List<Box> inputs = new ArrayList<>();
    for (String input : first && level < MOST_LEVELS ? node.inputs() : List.<String>of()) {
      if (rows < MOST_ROWS) {
        inputs.add(place(Objects.requireNonNull(nodes.get(input)), level + 1));
      }
    }
    String remark = !first ? "as above" : inputs.size() < node.inputs().size() ? "cut short" : "";
    double y = inputs.isEmpty() ? ROW * (rows++ + 0.5) : inputs.get(0).y();
    return new Box(node, remark, 1 + level * COLUMN, y, inputs);
  }

  private static void draw(Markup page, Box box) {
    TreeOutline.Node node = box.node();
    for (Box input : box.inputs()) {
      double turn = input.x() - (COLUMN - WIDTH) / 2;
      String line =
          Markup.path("M", box.x() + WIDTH, box.y(), "H", turn, "V", input.y(), "H", input.x());
      page.empty("path", "class", "branch", "d", line);
    }
    boolean isGate = node.role() == TreeOutline.Role.GATE;
    String below =
        Stream.of(node.kind(), box.remark())
            .filter(text -> !text.isEmpty())
            .collect(Collectors.joining(", "));
    double middle = box.x() + WIDTH / 2;
    page.open("g").element("title", node.name());
    page.empty(
        "rect",
        "class",
        isGate ? "station" : "component",
        "x",
        box.x(),
        "y",
        box.y() - HEIGHT / 2,
        "width",
        WIDTH,
        "height",
        HEIGHT,
        "rx",
        isGate ? 3 : HEIGHT / 2);
    page.element(
        "text",
        Wording.shortened(node.name(), LONGEST_NAME),
        "class",
        "name",
        "x",
        middle,
        "y",
        box.y() + (below.isEmpty() ? 4 : -2),
        "text-anchor",
        "middle");
    page.label(below, middle, box.y() + 13, "middle").close();
    box.inputs().forEach(input -> draw(page, input));
  }
}
