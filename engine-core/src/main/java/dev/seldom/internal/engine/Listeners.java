package dev.seldom.internal.engine;

import dev.seldom.internal.host.Host;
import dev.seldom.run.PluginException;
import dev.seldom.spi.RunListener;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * The installed listeners. One that throws is dropped, since the answer is worth more than the
 * display.
 */
final class Listeners {
  private final Host host;
  private final List<RunListener> working;
  private final List<String> faults = new ArrayList<>();

  Listeners(Host host) {
    this.host = host;
    working = new ArrayList<>(host.all(RunListener.class));
  }

  void tell(Consumer<RunListener> news) {
    for (RunListener listener : List.copyOf(working)) {
      try {
        host.run(listener, () -> news.accept(listener));
      } catch (PluginException fault) {
        working.remove(listener);
        faults.add("The listener " + fault.getMessage());
      }
    }
  }

  Answer withFaults(Answer answer) {
    Answer warned = answer;
    for (String fault : faults) {
      warned = warned.warnings().contains(fault) ? warned : warned.withWarning(fault);
    }
    return warned;
  }
}
