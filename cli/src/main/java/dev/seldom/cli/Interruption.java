package dev.seldom.cli;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;

/** Turns Ctrl-C and SIGTERM into a request to stop, and holds the JVM until results are out. */
final class Interruption implements BooleanSupplier {
  /** A plugin that never looks up from its work must not keep the process alive. */
  private static final int PATIENCE_SECONDS = 10;

  private final Thread hook = new Thread(this::awaitResults, "seldom-interruption");
  private final CountDownLatch finished = new CountDownLatch(1);
  private volatile boolean requested;
  private volatile int status;

  private Interruption() {}

  static Interruption install() {
    Interruption interruption = new Interruption();
    Runtime.getRuntime().addShutdownHook(interruption.hook);
    return interruption;
  }

  @Override
  public boolean getAsBoolean() {
    return requested;
  }

  /** Declares that all output is written. */
  void finish(int exitStatus) {
    status = exitStatus;
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException shuttingDown) {
      finished.countDown();
    }
  }

  private void awaitResults() {
    requested = true;
    try {
      if (finished.await(PATIENCE_SECONDS, TimeUnit.SECONDS)) {
        Runtime.getRuntime().halt(status);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
