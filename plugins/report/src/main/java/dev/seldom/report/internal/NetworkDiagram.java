package dev.seldom.report.internal;

import dev.seldom.model.Topology;
import dev.seldom.model.Variable;
import dev.seldom.toolkit.internal.text.Wording;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;

/** Stations as boxes with their loads, and routes as arrows with their probabilities. */
final class NetworkDiagram {
  /** A drawing of more would tell nothing. */
  static final int MOST_STATIONS = 150;

  private static final double BOX_WIDTH = 124;
  private static final double BOX_HEIGHT = 62;
  private static final double COLUMN = 196;
  private static final double ROW = 132;
  private static final double SIDE_MARGIN = 48;
  private static final double STUB = 26;
  private static final double ROUNDING = 1e-9;

  private final Topology network;
  private final Layers layers;
  private final Markup page;
  private final double topMargin;

  NetworkDiagram(Topology network, Markup page) {
    this.network = network;
    this.page = page;
    layers = new Layers(network);
    topMargin = 44 + reach(1);
  }

  void draw() {
    double width = 2 * SIDE_MARGIN + (layers.columns() - 1) * COLUMN + BOX_WIDTH;
    double height = topMargin + (layers.rows() - 1) * ROW + BOX_HEIGHT + 44 + reach(-1);
    page.open("div", "class", "scroll").openSvg(width, height, "The network");
    page.open(
            "marker",
            "id",
            "arrow",
            "markerWidth",
            7,
            "markerHeight",
            6,
            "refX",
            7,
            "refY",
            3,
            "orient",
            "auto")
        .empty("path", "d", "M0 0 7 3 0 6z")
        .close();
    network.links().forEach(this::drawRoute);
    for (int node = 0; node < network.nodes().size(); node++) {
      drawOutside(node);
      drawStation(network.nodes().get(node), left(node), top(node));
    }
    page.close().close();
  }

  private void drawStation(Topology.Node node, double x, double y) {
    double middle = x + BOX_WIDTH / 2;
    String servers = node.servers() == Variable.UNLIMITED ? "∞" : Integer.toString(node.servers());
    String room = node.capacity() == Variable.UNLIMITED ? "" : ", holds " + node.capacity();
    page.open("g")
        .element("title", node.name())
        .empty(
            "rect",
            "class",
            "station",
            "x",
            x,
            "y",
            y,
            "width",
            BOX_WIDTH,
            "height",
            BOX_HEIGHT,
            "rx",
            5)
        .element(
            "text",
            Wording.shortened(node.name(), 14),
            "class",
            "name",
            "x",
            middle,
            "y",
            y + 18,
            "text-anchor",
            "middle")
        .label(
            servers + " × " + Format.number(node.serviceRate()) + room, middle, y + 35, "middle");
    if (Double.isFinite(node.load())) {
      page.label("load " + Format.number(node.load()), middle, y + 50, "middle")
          .empty(
              "rect",
              "class",
              "load",
              "x",
              x + 4,
              "y",
              y + BOX_HEIGHT - 7,
              "height",
              4,
              "width",
              (BOX_WIDTH - 8) * Math.min(1, node.load()));
    }
    page.close();
  }

  /**
   * Arrivals from outside come in at the top left corner, and departures leave the bottom right.
   */
  private void drawOutside(int node) {
    double x = left(node);
    double y = top(node);
    double arrivalRate = network.nodes().get(node).arrivalRate();
    if (arrivalRate > 0) {
      arrow(Markup.path("M", x + 12, y - STUB, "V", y));
      share("rate " + Format.number(arrivalRate), x + 12, y - STUB - 4);
    }
    double staying =
        network.links().stream()
            .filter(link -> link.from() == node)
            .mapToDouble(Topology.Link::probability)
            .sum();
    if (staying < 1 - ROUNDING) {
      arrow(Markup.path("M", x + BOX_WIDTH, y + BOX_HEIGHT - 6, "l", STUB, STUB / 2));
      probability(1 - staying, x + BOX_WIDTH + STUB, y + BOX_HEIGHT + STUB - 4);
    }
  }

  private void drawRoute(Topology.Link link) {
    int span = span(link);
    double fromX = left(link.from());
    double toX = left(link.to());
    double fromY = top(link.from());
    double toY = top(link.to());
    if (span == 1) {
      double middle = (fromX + BOX_WIDTH + toX) / 2;
      double start = fromY + BOX_HEIGHT / 2;
      double end = toY + BOX_HEIGHT / 2;
      arrow(
          Markup.path(
              "M", fromX + BOX_WIDTH, start, "C", middle, start, middle + 8, end, toX, end));
      probability(link.probability(), middle - 12, start + 0.25 * (end - start) - 5);
      return;
    }
    // Routes that skip a column arc over the stations; those that lead back, under them.
    double edge = span > 1 ? 0 : BOX_HEIGHT;

    double x0 = fromX + BOX_WIDTH * (span == 0 ? 0.65 : span > 1 ? 0.8 : 0.2);
    double x1 = toX + BOX_WIDTH * (span == 0 ? 0.35 : span > 1 ? 0.25 : 0.8);
    double y0 = fromY + edge;
    double y1 = toY + edge;
    double apex = apex(link, span);
    // A cubic curve gets three quarters of the way to its control points.
    double control = (apex - (y0 + y1) / 8) / 0.75;
    arrow(Markup.path("M", x0, y0, "C", x0, control, x1, control, x1, y1));
    probability(link.probability(), (x0 + x1) / 2, apex + (span > 1 ? -4 : 14));
  }

  /** How far an arc goes: past its own stations, and past all of those in the columns between. */
  private double apex(Topology.Link link, int span) {
    int low = Math.min(layers.column(link.from()), layers.column(link.to()));
    DoubleSummaryStatistics tops =
        IntStream.range(0, network.nodes().size())
            .filter(
                node ->
                    node == link.from()
                        || node == link.to()
                        || (layers.column(node) > low
                            && layers.column(node) < low + Math.abs(span)))
            .mapToDouble(this::top)
            .summaryStatistics();
    return span > 1
        ? tops.getMin() - clearance(span)
        : tops.getMax() + BOX_HEIGHT + clearance(span);
  }

  private void arrow(String path) {
    page.empty("path", "class", "route", "d", path);
  }

  private void probability(double probability, double x, double y) {
    if (probability < 1 - ROUNDING) {
      share(Format.number(probability), x, y);
    }
  }

  private void share(String text, double x, double y) {
    page.element("text", text, "class", "share", "x", x, "y", y, "text-anchor", "middle");
  }

  /** The extra room that arcs need in one direction: 1 for above, -1 for below. */
  private double reach(int direction) {
    return network.links().stream()
        .mapToInt(this::span)
        .filter(span -> span != 1 && span * direction > 0)
        .mapToDouble(span -> clearance(span) - 24)
        .reduce(0, Math::max);
  }

  private static double clearance(int span) {
    return 22 + 14 * Math.min(Math.abs(span), 6);
  }

  private int span(Topology.Link link) {
    return layers.column(link.to()) - layers.column(link.from());
  }

  private double left(int node) {
    return SIDE_MARGIN + COLUMN * layers.column(node);
  }

  private double top(int node) {
    return topMargin + ROW * layers.row(node);
  }
}
