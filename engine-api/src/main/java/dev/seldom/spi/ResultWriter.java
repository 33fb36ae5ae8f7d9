package dev.seldom.spi;

import dev.seldom.run.Findings;
import java.io.IOException;
import java.util.Optional;

/** Writes results in some format. It is picked by name, such as {@code csv} or {@code html}. */
public interface ResultWriter extends Extension {

  /** Writes the whole document, and leaves {@code out} open. */
  void write(Findings findings, Appendable out) throws IOException;

  /** The flag of {@code run} and {@code compare} that names a file to write. Since version 2. */
  default Optional<Flag> flag() {
    return Optional.empty();
  }
}
