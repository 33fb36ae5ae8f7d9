package dev.seldom.internal.run;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;

/** Brings back what work on another thread gave or threw. */
public final class Futures {
  private Futures() {}

  /** Waits for the result, and throws what the work threw. */
  public static <T> T join(CompletableFuture<T> future) {
    try {
      return future.join();
    } catch (CompletionException wrapper) {
      if (wrapper.getCause() instanceof Error error) {
        throw error;
      }
      throw wrapper.getCause() instanceof RuntimeException fault ? fault : wrapper;
    }
  }
}
