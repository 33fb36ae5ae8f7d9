package dev.seldom.report.internal;

import dev.seldom.model.Model;
import dev.seldom.model.Topology;
import dev.seldom.toolkit.internal.text.Wording;
import dev.seldom.toolkit.internal.tree.TreeOutline;
import java.util.Optional;

/**
 * The model at a glance: the diagrams of its network and its fault tree, and the laws of its times.
 */
final class ModelSection {
  private static final int MOST_OTHER_NODES = 200;

  private ModelSection() {}

  static void write(Markup page, Model model, Vocabulary terms) {
    Optional<Topology> network =
        model.attachment(Topology.class).filter(topology -> !topology.nodes().isEmpty());
    Optional<TreeOutline> tree = model.attachment(TreeOutline.class);
    network.ifPresent(stations -> writeNetwork(page, stations));
    tree.ifPresent(components -> writeTree(page, components));
    if (network.isEmpty() && tree.isEmpty()) {
      page.element("h2", "Model");
    }
    new LawTables(page, terms).write(model);
  }

  private static void writeNetwork(Markup page, Topology network) {
    page.element("h2", "Network");
    if (network.nodes().size() > NetworkDiagram.MOST_STATIONS) {
      page.note(network.nodes().size() + " stations are too many to draw.");
      return;
    }
    new NetworkDiagram(network, page).draw();
    page.note(
        "A station shows its servers × their rate, and its load. An arrow shows its probability.");
  }

  private static void writeTree(Markup page, TreeOutline tree) {
    page.element("h2", "Fault tree");
    TreeDiagram diagram = new TreeDiagram(tree);
    diagram.draw(page);
    page.note(
        "A gate's inputs stand to its right, the first on top. Round boxes are components."
            + (diagram.isCutShort() ? " The tree is too large to draw in full." : ""));
    page.open("ul");
    tree.nodes().stream()
        .filter(node -> node.role() == TreeOutline.Role.OTHER)
        .limit(MOST_OTHER_NODES)
        .forEach(
            node ->
                page.element(
                    "li", node.name() + " " + node.kind() + " " + Wording.list(node.inputs())));
    page.close();
  }
}
