package dev.seldom.spi;

import dev.seldom.run.Progress;
import dev.seldom.run.Result;

/** Follows runs as they go. The calls for one run never overlap, and should return quickly. */
public interface RunListener extends Extension {

  /** Called about ten times a second while a question is being answered, on any thread. */
  default void progressed(Progress progress) {}

  /** A question has been answered. */
  default void finished(Result result) {}
}
