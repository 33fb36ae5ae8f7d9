package dev.seldom.cli.internal.output;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import dev.seldom.model.Topology;
import dev.seldom.run.Assessment;
import dev.seldom.run.Comparison;
import dev.seldom.run.Findings;
import dev.seldom.run.Interval;
import dev.seldom.run.Result;
import dev.seldom.run.SamplePath;
import dev.seldom.run.Sizing;
import dev.seldom.run.Study;
import dev.seldom.run.Table;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The JSON of {@code --json}. A number that is unknown or infinite is {@code null}. */
public final class JsonOutput {
  private static final int FORMAT_VERSION = 1;

  private final PrintWriter out;
  private final JsonGenerator json;
  private final boolean withTables;

  public JsonOutput(PrintWriter out, boolean withTables) throws IOException {
    this.out = out;
    this.withTables = withTables;
    Separators separators =
        Separators.createDefaultInstance()
            .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
            .withArrayEmptySeparator("")
            .withObjectEmptySeparator("");
    json = new JsonFactory().createGenerator(out);
    json.setPrettyPrinter(new DefaultPrettyPrinter(separators));
  }

  /** Findings with at least one result. */
  public void run(Findings findings) throws IOException {
    beginWith(findings);
    end();
  }

  /** A sweep over the points that were tried, and what the search made of them. */
  public void size(Sizing sizing) throws IOException {
    beginWith(sizing.findings());
    json.writeObjectFieldStart("size");
    json.writeStringField("parameter", sizing.findings().swept().orElseThrow());
    number("value", sizing.value());
    json.writeStringField("status", Words.of(sizing.status()));
    json.writeStringField("outcome", Words.of(sizing.outcome()).replace('_', '-'));
    number("neighbour", sizing.neighbour());
    number("lower", sizing.lower());
    number("upper", sizing.upper());
    number("seconds", sizing.seconds());
    json.writeStringField("summary", sizing.summary());
    texts("warnings", sizing.warnings());
    json.writeEndObject();
    end();
  }

  private void beginWith(Findings findings) throws IOException {
    begin(findings.study());
    json.writeNumberField("seed", findings.results().get(0).seed());
    if (findings.swept().isPresent()) {
      json.writeStringField("sweep", findings.swept().get());
    }
    results(findings.results());
  }

  /** The comparisons are by question. */
  public void compare(Study study, long seed, Map<String, Comparison> comparisons)
      throws IOException {
    begin(study);
    json.writeNumberField("seed", seed);
    results(comparisons.values().stream().flatMap(each -> each.results().stream()).toList());
    json.writeArrayFieldStart("declined");
    for (Map.Entry<String, Comparison> each : comparisons.entrySet()) {
      assessments(each.getKey(), each.getValue().declined());
    }
    json.writeEndArray();
    texts(
        "disagreements",
        comparisons.values().stream().flatMap(each -> each.disagreements().stream()).toList());
    end();
  }

  /** The assessments and the cut sets are by question. */
  public void validate(
      Study study,
      Map<String, List<Assessment>> assessments,
      Map<String, List<List<String>>> cutSets)
      throws IOException {
    begin(study);
    Map<String, Double> loads = new LinkedHashMap<>();
    study.model().attachment(Topology.class).stream()
        .flatMap(topology -> topology.nodes().stream())
        .forEach(node -> loads.put(node.name(), node.load()));
    numbers("loads", loads);
    texts(
        "warnings",
        Stream.concat(study.model().instability().stream(), study.model().warnings().stream())
            .toList());
    if (!cutSets.isEmpty()) {
      cutSets(cutSets);
    }
    json.writeArrayFieldStart("methods");
    for (Map.Entry<String, List<Assessment>> each : assessments.entrySet()) {
      assessments(each.getKey(), each.getValue());
    }
    json.writeEndArray();
    end();
  }

  private void begin(Study study) throws IOException {
    json.writeStartObject();
    json.writeNumberField("seldom", FORMAT_VERSION);
    json.writeStringField("model", study.model().name());
    numbers("parameters", study.parameters());
  }

  private void end() throws IOException {
    json.writeEndObject();
    json.flush();
    out.println();
  }

  private void results(List<Result> results) throws IOException {
    json.writeArrayFieldStart("results");
    for (Result result : results) {
      json.writeStartObject();
      answer(result);
      background(result);
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private void answer(Result result) throws IOException {
    json.writeStringField("question", result.question());
    json.writeStringField("method", result.method());
    json.writeStringField("status", Words.of(result.status()));
    number("estimate", result.estimate());
    number("lower", result.lower());
    number("upper", result.upper());
    json.writeStringField("interval", Words.of(result.interval()));
    if (result.interval() == Interval.CONFIDENCE) {
      number("confidence", result.confidence());
    }
    if (result.verdict().isPresent()) {
      json.writeStringField("verdict", Words.of(result.verdict().get()));
    }
  }

  private void background(Result result) throws IOException {
    json.writeNumberField("events", result.events());
    if (result.states().isPresent()) {
      json.writeNumberField("states", result.states().getAsLong());
    }
    number("seconds", result.seconds());
    texts("warnings", result.warnings());
    if (result.choice().isPresent()) {
      json.writeStringField("choice", result.choice().get());
    }
    if (!result.ways().isEmpty()) {
      Map<String, Double> shares = new LinkedHashMap<>();
      result.ways().forEach(way -> shares.put(way.name(), way.share()));
      numbers("ways", shares);
    }
    if (result.path().isPresent()) {
      path(result.path().get());
    }
    numbers("parameters", result.parameters());
    numbers("figures", result.figures());
    if (withTables) {
      json.writeArrayFieldStart("tables");
      for (Table table : result.tables()) {
        table(table);
      }
      json.writeEndArray();
    }
  }

  private void path(SamplePath path) throws IOException {
    json.writeObjectFieldStart("path");
    json.writeBooleanField("from-start", path.fromStart());
    texts("variables", path.variables());
    json.writeArrayFieldStart("steps");
    for (SamplePath.Step step : path.steps()) {
      json.writeStartObject();
      json.writeNumberField("time", step.time());
      json.writeStringField("event", step.event());
      json.writeArrayFieldStart("values");
      for (double value : step.values()) {
        number(value);
      }
      json.writeEndArray();
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeEndObject();
  }

  private void table(Table table) throws IOException {
    json.writeStartObject();
    json.writeStringField("title", table.title());
    texts("columns", table.columns());
    json.writeArrayFieldStart("rows");
    for (List<Double> row : table.rows()) {
      json.writeStartArray();
      for (double value : row) {
        number(value);
      }
      json.writeEndArray();
    }
    json.writeEndArray();
    json.writeEndObject();
  }

  private void assessments(String question, List<Assessment> assessments) throws IOException {
    for (Assessment assessment : assessments) {
      json.writeStartObject();
      json.writeStringField("question", question);
      json.writeStringField("method", assessment.method());
      json.writeBooleanField("applies", assessment.applies());
      if (assessment.refusal().isPresent()) {
        json.writeStringField("reason", assessment.refusal().get());
      }
      json.writeEndObject();
    }
  }

  private void cutSets(Map<String, List<List<String>>> byQuestion) throws IOException {
    json.writeObjectFieldStart("cut-sets");
    for (Map.Entry<String, List<List<String>>> question : byQuestion.entrySet()) {
      json.writeArrayFieldStart(question.getKey());
      for (List<String> members : question.getValue()) {
        texts(members);
      }
      json.writeEndArray();
    }
    json.writeEndObject();
  }

  private void texts(String field, List<String> texts) throws IOException {
    json.writeFieldName(field);
    texts(texts);
  }

  private void texts(List<String> texts) throws IOException {
    json.writeArray(texts.toArray(String[]::new), 0, texts.size());
  }

  private void numbers(String field, Map<String, Double> numbers) throws IOException {
    json.writeObjectFieldStart(field);
    for (Map.Entry<String, Double> each : numbers.entrySet()) {
      number(each.getKey(), each.getValue());
    }
    json.writeEndObject();
  }

  private void number(String field, double value) throws IOException {
    json.writeFieldName(field);
    number(value);
  }

  private void number(double value) throws IOException {
    if (!Double.isFinite(value)) {
      json.writeNull();
    } else if (value == Math.rint(value) && Math.abs(value) < 1e15) {
      json.writeNumber((long) value);
    } else {
      json.writeNumber(value);
    }
  }
}
