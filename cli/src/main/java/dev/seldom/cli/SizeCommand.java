package dev.seldom.cli;

import dev.seldom.Seldom;
import dev.seldom.cli.internal.output.Columns;
import dev.seldom.cli.internal.output.Console;
import dev.seldom.cli.internal.output.ExitStatus;
import dev.seldom.cli.internal.output.JsonOutput;
import dev.seldom.cli.internal.output.Numbers;
import dev.seldom.cli.internal.output.ProgressLine;
import dev.seldom.cli.internal.output.Words;
import dev.seldom.model.InputException;
import dev.seldom.model.Operator;
import dev.seldom.run.Query;
import dev.seldom.run.Result;
import dev.seldom.run.Settings;
import dev.seldom.run.Sizing;
import dev.seldom.run.Status;
import dev.seldom.run.Study;
import dev.seldom.toolkit.internal.text.Wording;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code seldom size}. */
@Command(
    name = "size",
    description = "Find the value of a parameter that just meets a target.",
    footer = {
      "",
      "Here --max-time and --confidence hold for the whole search. For a real value,",
      "--precision is the distance to its neighbour, by default 0.01 of the value."
    },
    sortOptions = false,
    abbreviateSynopsis = true)
final class SizeCommand implements Callable<Integer> {
  @Mixin ModelOptions model = new ModelOptions();

  @Option(
      names = "--vary",
      paramLabel = "NAME=FROM:TO",
      required = true,
      description = "The parameter and its range: K=1:500 for whole values, or load=0.1:0.9.")
  List<String> ranges = new ArrayList<>();

  @Option(
      names = "--at-most",
      paramLabel = "TARGET",
      description = "The answer must not be above this.")
  @Nullable String atMost;

  @Option(
      names = "--at-least",
      paramLabel = "TARGET",
      description = "The answer must not be below this.")
  @Nullable String atLeast;

  /** Declared only to be refused with a reason. */
  @Option(names = "--sweep", hidden = true)
  @Nullable String sweep;

  @Mixin RunOptions options = new RunOptions();

  private final Console console;

  SizeCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    Settings settings = options.settings(console);
    Sizing.Range range = range();
    Query.Bound target = target();
    options.checkFiles(model.file);
    ProgressLine progress = new ProgressLine(console);
    Seldom seldom = options.start(progress, console);
    try {
      Sizing sizing =
          progress.during(
              () -> seldom.size(value -> read(seldom, range, value), range, target, settings));
      if (options.json) {
        new JsonOutput(console.out(), options.details).size(sizing);
      } else {
        print(sizing, range.parameter());
      }
      options.files.write(seldom, sizing.findings().withSettings(settings));
      return sizing.status() == Status.CONVERGED ? ExitStatus.SUCCESS : ExitStatus.NOT_CONVERGED;
    } finally {
      options.stop();
    }
  }

  private Sizing.Range range() {
    if (sweep != null) {
      throw new InputException(
          "--sweep is not for 'size', which chooses its own points",
          "Give the range with --vary, and --set the other parameters");
    }
    if (ranges.size() > 1) {
      throw new InputException("--vary is given twice", "Vary one parameter, and --set the others");
    }
    String text = ranges.get(0);
    Supplier<InputException> malformed =
        () -> Quantities.refusal("--vary", text, "NAME=FROM:TO, such as K=1:500 or load=0.1:0.9");
    Matcher parts = Pattern.compile("\\s*([^=\\s][^=]*)=([^:]*):([^:]*)").matcher(text);
    if (!parts.matches()) {
      throw malformed.get();
    }
    double from = Quantities.decimal(parts.group(2)).orElseThrow(malformed).doubleValue();
    double to = Quantities.decimal(parts.group(3)).orElseThrow(malformed).doubleValue();
    boolean whole = !(parts.group(2) + parts.group(3)).matches(".*[.eE].*");
    Sizing.Range range = new Sizing.Range(parts.group(1), from, to, whole);
    if (model.overrides.containsKey(range.parameter())) {
      throw new InputException(
          "'" + range.parameter() + "' is both set and varied", "Drop its --set");
    }
    return range;
  }

  private Query.Bound target() {
    if (atMost != null && atLeast == null) {
      return new Query.Bound(Operator.AT_MOST, number("--at-most", atMost));
    }
    if (atLeast != null && atMost == null) {
      return new Query.Bound(Operator.AT_LEAST, number("--at-least", atLeast));
    }
    throw new InputException("'size' needs one target", "Give either --at-most or --at-least");
  }

  private static double number(String flag, String text) {
    return Quantities.decimal(text)
        .orElseThrow(() -> Quantities.refusal(flag, text, "a number such as 1e-9"))
        .doubleValue();
  }

  /** The study at a value, with the one question that is meant. */
  private Study read(Seldom seldom, Sizing.Range range, double value) {
    String text = BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    Study study = model.read(seldom, range.parameter(), text);
    List<Query> queries = model.toAnswer(study);
    if (queries.size() > 1) {
      throw new InputException(
              "'size' takes one question",
              "Give --question with one of "
                  + Wording.list(queries.stream().map(Query::name).toList()))
          .at(model.file.toString());
    }
    return new Study(study.model(), queries, study.parameters());
  }

  private void print(Sizing sizing, String parameter) {
    Study study = sizing.findings().study();
    List<Result> results = sizing.findings().results();
    ResultText table = new ResultText(console, options.details);
    table.begin(
        study,
        study.queries(),
        Optional.of(new Sweep(parameter, List.of())),
        results.get(0).seed());
    results.forEach(result -> table.print(study, result));
    console.print("");
    console.print(sizing.summary());
    Columns facts =
        new Columns()
            .add("status", Words.of(sizing.status()))
            .add("time", Numbers.seconds(sizing.seconds()));
    sizing.warnings().forEach(warning -> facts.add("warning", warning));
    facts.print(console, "  ");
  }
}
