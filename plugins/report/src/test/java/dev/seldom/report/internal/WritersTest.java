package dev.seldom.report.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.seldom.Seldom;
import dev.seldom.model.Clock;
import dev.seldom.model.Model;
import dev.seldom.model.Question;
import dev.seldom.model.Topology;
import dev.seldom.model.Variable;
import dev.seldom.run.Findings;
import dev.seldom.run.Query;
import dev.seldom.run.Result;
import dev.seldom.run.Settings;
import dev.seldom.run.Study;
import dev.seldom.run.Table;
import dev.seldom.spi.ResultWriter;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.w3c.dom.Document;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;

class WritersTest {
  private static final String HOSTILE = "\"><script>alert('&')</script>";
  private static final Seldom SELDOM = Seldom.create();

  @Test
  void csvHoldsEveryDigitAndTheParameters() throws IOException {
    Findings findings = findings("full");
    List<String> lines = written(new CsvWriter(), findings).lines().toList();

    assertThat(lines).hasSize(3);
    assertThat(lines.get(0)).startsWith("question,method,status,estimate,").endsWith(",L");
    assertThat(lines.get(2))
        .startsWith("full,monte-carlo,converged," + findings.results().get(1).estimate())
        .endsWith(",4");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "=1+1|'=1+1",
        "@SUM(A1)|'@SUM(A1)",
        "` -2`|' -2",
        "a;+1|\"a;'+1\"",
        "a, \"b\"|\"a, \"\"b\"\"\"",
        "p-99|p-99"
      })
  void csvKeepsTextFromBecomingAFormula(String name, String cell) throws IOException {
    assertThat(written(new CsvWriter(), findings(name))).contains("\r\n" + cell + ",monte-carlo,");
  }

  @Test
  void thePageKeepsNamesAsTextAndNeedsNoOtherFile() throws Exception {
    String html = written(new HtmlWriter(), findings(HOSTILE));
    Document page = parse(html);

    assertThat(page.getElementsByTagName("script").getLength()).isZero();
    assertThat(texts(page, "h1")).containsExactly(HOSTILE);
    assertThat(texts(page, "h2")).containsExactly("Answers", "Sweep of L", "Network", "Runs");
    assertThat(texts(page, "text")).contains("estimate and limits (log scale)", "load 0.5", "0.25");
    assertThat(texts(page, "figcaption")).contains(Result.CONVERGENCE);
    assertThat(html).doesNotContain("src=", "href=", "NaN");
  }

  @Test
  void aPageWithoutACommandStillSaysWhatWasAskedAndHow() throws Exception {
    Findings findings = findings("n");
    Document bare = parse(written(new HtmlWriter(), findings));
    Settings settings = Settings.defaults().withOption("levels", "3").withThreads(1);
    Document full =
        parse(
            written(
                new HtmlWriter(),
                findings.withSettings(settings).withCommand(List.of("seldom", "it's"))));

    assertThat(texts(bare, "dt")).containsExactly("Parameters", "Settings", "Version", "n");
    assertThat(texts(bare, "dd"))
        .contains("L varies", "confidence 95%, seed 1")
        .anyMatch(text -> text.matches("Seldom \\d+\\.\\d+\\S*"))
        .anyMatch(
            text ->
                text.startsWith("The probability that n >= 2 before n <= 0. (Shown at L = 2.)"));
    assertThat(texts(bare, "td"))
        .contains("exponential(rate 0.75)", "n >= 1")
        .containsSubsequence(Result.RAT, Result.EFF)
        .anyMatch(text -> text.contains("second moment"));
    assertThat(texts(full, "dd")).anyMatch(text -> text.contains("option levels=3"));
    assertThat(texts(full, "code")).contains("seldom 'it'\\''s'");
  }

  @ParameterizedTest
  @CsvSource({"12, 0", "13, 1"})
  void aLongTableIsFolded(int rows, int folds) throws Exception {
    Markup markup = new Markup().foldedTable(List.of("x"), Collections.nCopies(rows, List.of("1")));

    assertThat(texts(parse(markup.toString()), "details")).hasSize(folds);
    assertThat(texts(parse(markup.toString()), "td")).hasSize(rows);
  }

  @Test
  void theMapsOfATableShareAScale() throws Exception {
    List<List<Double>> rows = List.of(List.of(0.0, 0.0, 1.0, 2.0), List.of(0.0, 1.0, 2.0, 4.0));
    Table table = new Table("", Table.Shape.MAP, List.of("a", "b", "low", "high"), rows);
    List<String> fills = new ArrayList<>();
    for (int column : List.of(2, 3)) {
      Markup markup = new Markup();
      new HeatMap(table, column).draw(markup);
      NodeList cells = parse(markup.toString()).getElementsByTagName("rect");
      Stream.of(0, 1)
          .forEach(
              i -> fills.add(cells.item(i).getAttributes().getNamedItem("fill").getNodeValue()));
    }

    assertThat(fills.get(1)).isEqualTo(fills.get(2)).isNotIn(fills.get(0), fills.get(3));
  }

  @Test
  void aMapHasACellForEachFiniteValue() throws Exception {
    List<List<Double>> rows =
        List.of(List.of(0.0, 0.0, 1.0), List.of(0.0, 1.0, 2.5), List.of(1.0, 0.0, Double.NaN));
    Markup markup = new Markup();
    new HeatMap(new Table(HOSTILE, Table.Shape.MAP, List.of("a", "b", HOSTILE), rows), 2)
        .draw(markup);

    assertThat(texts(parse(markup.toString()), "title")).containsExactly("0, 0: 1", "0, 1: 2.5");
  }

  @ParameterizedTest
  @CsvSource({"1e-300, 1", "1e-20, 3e-19", "5e-100, 5e-100", "0, 0", "-3, 8", "1, 1.000001"})
  void anAxisHasAFewTicksInOrder(double low, double high) {
    Axis axis = Axis.fitting(DoubleStream.of(low, high, Double.POSITIVE_INFINITY), 1);
    double[] positions = DoubleStream.of(axis.ticks()).map(axis::position).toArray();

    assertThat(positions).hasSizeBetween(2, 9).isSorted().doesNotHaveDuplicates();
  }

  /** A sweep over a birth-death chain that is described as a station with feedback. */
  private static Findings findings(String name) {
    Model.Builder builder = Model.builder(name);
    Variable n = builder.variable(name, 1, 0, Variable.UNLIMITED);
    Topology.Node node = new Topology.Node(name, n, 0.75, 1, 2, 1, Variable.UNLIMITED);
    Model model =
        builder
            .clock(Clock.withRate("up", 0.75).then(n.add(1)))
            .clock(Clock.withRate("down", 1.5).when(n.atLeast(1)).then(n.add(-1)))
            .attach(new Topology(List.of(node), List.of(new Topology.Link(0, 0, 0.25))))
            .build();
    Function<Double, Study> at =
        level ->
            new Study(
                model,
                List.of(Query.of(name, Question.reach(n.atLeast(level)).before(n.atMost(0)))),
                Map.of("L", level));
    Settings settings = Settings.defaults().withMethod("monte-carlo").withSeed(1);
    List<Result> results =
        Stream.of(2.0, 4.0)
            .map(at)
            .map(study -> SELDOM.answer(study, study.query(name), settings))
            .toList();
    return Findings.of(at.apply(2.0), results).sweeping("L");
  }

  static String written(ResultWriter writer, Findings findings) throws IOException {
    StringBuilder out = new StringBuilder();
    writer.write(findings, out);
    return out.toString();
  }

  private static Document parse(String markup) throws Exception {
    return DocumentBuilderFactory.newInstance()
        .newDocumentBuilder()
        .parse(new InputSource(new StringReader(markup)));
  }

  private static List<String> texts(Document page, String tag) {
    NodeList nodes = page.getElementsByTagName(tag);
    return IntStream.range(0, nodes.getLength())
        .mapToObj(i -> nodes.item(i).getTextContent())
        .toList();
  }
}
