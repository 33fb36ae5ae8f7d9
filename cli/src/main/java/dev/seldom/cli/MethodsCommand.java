package dev.seldom.cli;

import dev.seldom.cli.internal.output.Columns;
import dev.seldom.cli.internal.output.Console;
import dev.seldom.cli.internal.output.ExitStatus;
import dev.seldom.model.InputException;
import dev.seldom.run.Settings;
import dev.seldom.spi.Estimator;
import dev.seldom.spi.Option;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code seldom methods}. */
@Command(name = "methods", description = "List the installed methods and their options.")
final class MethodsCommand implements Callable<Integer> {
  private static final String AUTO_SUMMARY = "Chooses among the installed methods; the default";

  @Parameters(arity = "0..1", paramLabel = "NAME", description = "Explain this method's options.")
  @Nullable String name;

  @Mixin EngineOptions engine = new EngineOptions();

  private final Console console;

  MethodsCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    List<Estimator> methods = engine.builder().build().extensions(Estimator.class);
    if (name == null) {
      list(methods);
    } else if (name.equals(Settings.AUTO)) {
      console.print(name + ": " + AUTO_SUMMARY);
      console.print("It passes each option on to every method that has it.");
    } else {
      explain(find(methods, name));
    }
    return ExitStatus.SUCCESS;
  }

  private void list(List<Estimator> methods) {
    Columns table = new Columns().add(Settings.AUTO, AUTO_SUMMARY);
    for (Estimator method : methods) {
      table.add(method.name(), method.summary());
      if (!method.options().isEmpty()) {
        table.add(
            "",
            "  options: "
                + String.join(", ", method.options().stream().map(Option::name).toList()));
      }
    }
    table.print(console, "");
    console.print("");
    console.print("'seldom methods NAME' explains a method's options.");
  }

  private void explain(Estimator method) {
    console.print(method.name() + ": " + method.summary());
    if (method.options().isEmpty()) {
      console.print("It has no options.");
    }
    for (Option<?> option : method.options()) {
      String fallback = option.defaultValue().toString();
      console.print("");
      console.print("  --option " + option.name() + "=" + (fallback.isEmpty() ? "TEXT" : fallback));
      console.print("      " + option.description());
      console.print("      Takes " + option.accepted() + ".");
    }
  }

  private static Estimator find(List<Estimator> methods, String name) {
    List<String> names = methods.stream().map(Estimator::name).toList();
    if (!names.contains(name)) {
      throw new InputException(
          "there is no method '" + name + "'",
          "Choose from " + Settings.AUTO + ", " + String.join(", ", names));
    }
    return methods.get(names.indexOf(name));
  }
}
