package dev.seldom.spi;

import java.util.List;

/** Finds what is installed, so that hooks compose. Use it after construction, not during it. */
public interface Extensions {
  /** Every extension that implements the hook, in order of name. */
  <T extends Extension> List<T> all(Class<T> hook);
}
