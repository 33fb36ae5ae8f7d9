package dev.seldom.cli.internal.output;

import dev.seldom.Seldom;
import dev.seldom.run.Progress;
import dev.seldom.spi.Plugin;
import dev.seldom.spi.Registry;
import dev.seldom.spi.RunListener;
import java.util.function.Supplier;

/** One line on a terminal, rewritten as the run goes on. */
public final class ProgressLine implements Plugin, RunListener {
  private static final String ERASE = "\r\033[K";

  private final Console console;
  private final TerminalWidth width = new TerminalWidth();
  private boolean showing;

  public ProgressLine(Console console) {
    this.console = console;
  }

  public Seldom.Builder attachTo(Seldom.Builder engine) {
    return console.isTerminal() ? engine.plugin(this) : engine;
  }

  /** Does the work, and erases the line however it ends. */
  public <T> T during(Supplier<T> work) {
    try {
      return work.get();
    } finally {
      erase();
    }
  }

  @Override
  public void install(Registry registry) {
    registry.add(this);
  }

  @Override
  public String name() {
    return "progress-line";
  }

  @Override
  public synchronized void progressed(Progress progress) {
    // A line that wraps cannot be rewritten, and some terminals wrap at their last column.
    console.err().print(ERASE + ProgressText.of(progress, width.columns() - 1));
    console.err().flush();
    showing = true;
  }

  private synchronized void erase() {
    if (showing) {
      console.err().print(ERASE);
      console.err().flush();
      showing = false;
    }
  }
}
