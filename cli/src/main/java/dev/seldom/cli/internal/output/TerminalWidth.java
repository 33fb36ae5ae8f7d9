package dev.seldom.cli.internal.output;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.InputStream;
import java.lang.ProcessBuilder.Redirect;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.concurrent.TimeUnit;

/** The width of the terminal on standard error. Java cannot ask for it, so {@code stty} does. */
final class TerminalWidth {
  private static final int USUAL = 80;

  /** A window may be resized, but asking starts a process. */
  private static final long NANOS_BETWEEN_LOOKS = TimeUnit.SECONDS.toNanos(2);

  private int columns =
      parse(Objects.requireNonNullElse(System.getenv("COLUMNS"), "")).orElse(USUAL);
  private long nextLook = System.nanoTime();
  private boolean canAsk = true;

  /** Where {@code stty} cannot tell, it is {@code COLUMNS}, or else 80. */
  int columns() {
    if (canAsk && System.nanoTime() - nextLook >= 0) {
      OptionalInt found = ask();
      canAsk = found.isPresent();
      columns = found.orElse(columns);
      nextLook = System.nanoTime() + NANOS_BETWEEN_LOOKS;
    }
    return columns;
  }

  private static OptionalInt ask() {
    ProcessBuilder stty =
        new ProcessBuilder("/bin/sh", "-c", "stty size <&2 2>/dev/null")
            .redirectError(Redirect.INHERIT);
    try (InputStream rowsAndColumns = stty.start().getInputStream()) {
      return parse(new String(rowsAndColumns.readAllBytes(), US_ASCII).replaceFirst("^\\d+ ", ""));
    } catch (IOException noShell) {
      return OptionalInt.empty();
    }
  }

  /** A terminal that does not know its width says 0. */
  private static OptionalInt parse(String text) {
    String digits = text.strip();
    return digits.matches("[1-9]\\d{0,4}")
        ? OptionalInt.of(Integer.parseInt(digits))
        : OptionalInt.empty();
  }
}
