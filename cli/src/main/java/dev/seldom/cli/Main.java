package dev.seldom.cli;

import dev.seldom.cli.internal.output.Console;
import dev.seldom.cli.internal.output.ExitStatus;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The {@code seldom} command. */
@Command(
    name = "seldom",
    description = "Finds the probabilities of rare events in queueing and reliability networks.",
    synopsisSubcommandLabel = "COMMAND",
    footer = {
      "",
      "Exit status: 0 all results converged, 3 some did not, 2 bad input, 1 a fault.",
      "'seldom COMMAND --help' shows a command's options."
    })
public final class Main {
  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      description = "Show this help.")
  boolean help;

  @Option(names = "--version", versionHelp = true, description = "Show the version.")
  boolean version;

  private Main() {}

  public static void main(String[] arguments) {
    startQuickly();
    Interruption interruption = Interruption.install();
    int status = ExitStatus.FAULT;
    try {
      status = execute(Console.standard(interruption), arguments);
    } finally {
      interruption.finish(status);
    }
    System.exit(status);
  }

  /** Runs a command and gives its exit status. */
  static int execute(Console console, String... arguments) {
    CommandLine line =
        new CommandLine(new Main())
            .addSubcommand(new RunCommand(console))
            .addSubcommand(new SizeCommand(console))
            .addSubcommand(new ValidateCommand(console))
            .addSubcommand(new MethodsCommand(console))
            .addSubcommand(new CompareCommand(console))
            .addSubcommand(new ConvertCommand(console))
            .setOut(console.out())
            .setErr(console.err())
            .setExpandAtFiles(false)
            .setOverwrittenOptionsAllowed(true)
            .setParameterExceptionHandler((misuse, given) -> explain(misuse, console))
            .setExecutionExceptionHandler((fault, command, parsed) -> console.fail(fault));
    String release = Main.class.getPackage().getImplementationVersion();
    line.getCommandSpec().version("Seldom " + Objects.requireNonNullElse(release, "unreleased"));
    if (arguments.length == 0) {
      line.usage(console.err());
      return ExitStatus.BAD_INPUT;
    }
    int status = dispatch(line, console, arguments);
    if (console.out().checkError()) {
      console.note("seldom: not all output was written: the pipe was closed, or the disk is full.");
      return ExitStatus.FAULT;
    }
    return status;
  }

  private static int dispatch(CommandLine line, Console console, String... arguments) {
    CommandLine command = line.getSubcommands().get(arguments[0]);
    try {
      if (command != null) {
        ExtensionFlags.addIfNeeded(command, arguments);
      }
    } catch (ParameterException misuse) {
      // The command's own parser reports it, with the command's name.
    } catch (RuntimeException fault) {
      return console.fail(fault);
    }
    return line.execute(arguments);
  }

  /** Turns off what the libraries would prepare at every start, and no command needs. */
  static void startQuickly() {
    System.setProperty("guice_bytecode_gen_option", "DISABLED");
    System.setProperty("picocli.converters.excludes", "java\\.(sql|time)\\..*");
    System.setProperty("picocli.disable.closures", "true");
  }

  private static int explain(ParameterException misuse, Console console) {
    console.note("seldom: " + misuse.getMessage());
    UnmatchedArgumentException.printSuggestions(misuse, console.err());
    console.note("See '" + misuse.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
    return ExitStatus.BAD_INPUT;
  }
}
