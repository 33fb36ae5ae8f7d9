package dev.seldom.cli;

import dev.seldom.Seldom;
import dev.seldom.cli.internal.output.Console;
import dev.seldom.cli.internal.output.JsonOutput;
import dev.seldom.cli.internal.output.ProgressLine;
import dev.seldom.model.InputException;
import dev.seldom.run.Findings;
import dev.seldom.run.Settings;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code seldom run}. */
@Command(
    name = "run",
    description = "Answer a model's questions.",
    sortOptions = false,
    abbreviateSynopsis = true)
final class RunCommand implements Callable<Integer> {
  @Mixin ModelOptions model = new ModelOptions();

  @Option(
      names = "--sweep",
      paramLabel = "NAME=VALUES",
      description = "Answer for each value of a parameter: L=10:50:10 or L=1,2,5.")
  List<String> sweeps = new ArrayList<>();

  @Mixin RunOptions options = new RunOptions();

  private final Console console;

  RunCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    Settings settings = options.settings(console);
    Optional<Sweep> sweep = sweep();
    options.checkFiles(model.file);
    ProgressLine progress = new ProgressLine(console);
    Seldom seldom = options.start(progress, console);
    try {
      Optional<ResultText> text =
          options.json ? Optional.empty() : Optional.of(new ResultText(console, options.details));
      AnswerSeries series = new AnswerSeries(seldom, model, settings, progress, text);
      Findings findings = series.answer(sweep);
      series.refusals().forEach(console::fail);
      if (!findings.results().isEmpty()) {
        if (options.json) {
          new JsonOutput(console.out(), options.details).run(findings);
        }
        options.files.write(seldom, findings.withSettings(settings));
      }
      return series.exitStatus();
    } finally {
      options.stop();
    }
  }

  private Optional<Sweep> sweep() {
    if (sweeps.size() > 1) {
      throw new InputException(
          "--sweep is given twice", "Sweep one parameter, and --set the others");
    }
    return sweeps.stream().findFirst().map(Sweep::parse);
  }
}
