package dev.seldom.testkit;

import dev.seldom.spi.BatchRunner;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;

/**
 * Does what a cluster does: it computes batches out of order, with a serialised copy of the job.
 */
final class CopyingRunner implements BatchRunner {
  static final String NAME = "serialised-copy";

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public void run(Job job, Order order) {
    Job copy = (Job) copyOf(job);
    while (order.isOpen()) {
      long first = order.next();
      order.deliver(first + 1, copyOf(copy.compute(first + 1)));
      order.deliver(first, copyOf(copy.compute(first)));
    }
  }

  private static Serializable copyOf(Serializable original) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try {
      try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
        out.writeObject(original);
      }
      return (Serializable)
          new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
    } catch (IOException | ClassNotFoundException e) {
      throw new IllegalStateException("The job cannot be sent to another process", e);
    }
  }
}
