package dev.seldom.cli.internal.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.seldom.model.InputException;
import dev.seldom.run.PluginException;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintWriter;
import java.util.function.BooleanSupplier;

/**
 * The user's end of a command.
 *
 * @param out takes results, and nothing else
 * @param isTerminal whether a person is watching {@code err}
 * @param interrupted whether the user has asked to stop
 */
public record Console(
    PrintWriter out, PrintWriter err, boolean isTerminal, BooleanSupplier interrupted) {

  /** The process's streams, in UTF-8 whatever the locale. Only the shell knows its terminal. */
  public static Console standard(BooleanSupplier interrupted) {
    return new Console(
        new PrintWriter(new FileOutputStream(FileDescriptor.out), true, UTF_8),
        new PrintWriter(new FileOutputStream(FileDescriptor.err), true, UTF_8),
        Boolean.getBoolean("seldom.terminal"),
        interrupted);
  }

  /** The text without control characters, so that a name in a model cannot steer the terminal. */
  public static String printable(String text) {
    StringBuilder safe = new StringBuilder(text.length());
    text.codePoints().forEach(c -> safe.appendCodePoint(Character.isISOControl(c) ? ' ' : c));
    return safe.toString();
  }

  /** Writes a line of results. */
  public void print(String line) {
    out.println(printable(line).stripTrailing());
  }

  /** Writes something that is not a result. */
  public void note(String text) {
    text.lines().map(Console::printable).forEach(err::println);
  }

  /** Explains what went wrong, and gives the exit status for it. */
  public int fail(Throwable problem) {
    if (problem instanceof InputException) {
      note("seldom: " + problem.getMessage());
      return ExitStatus.BAD_INPUT;
    }
    note(
        problem instanceof PluginException
            ? "seldom: " + problem.getMessage()
            : "seldom: a fault of the program. Please report it with the model and these lines.");
    problem.printStackTrace(err);
    return ExitStatus.FAULT;
  }
}
