package dev.seldom.spark.internal;

import dev.seldom.spi.BatchRunner;
import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.locks.LockSupport;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;

/**
 * Fills an order in rounds, each a Spark job with a task for every core. Rounds overlap, so that no
 * core waits for a straggler. Spark repeats the tasks of a lost worker, and they give the same.
 */
final class Rounds {
  private static final int OVERLAP = 3;
  private static final long POLL_MILLIS = 50;

  /** Long beside the cost of a task, and short beside a user's patience after Ctrl-C. */
  private static final double TASK_NANOS = 0.5e9;

  /** Bounds the summaries that wait in the driver's memory. */
  private static final int MOST_BATCHES_IN_A_TASK = 256;

  private final JavaSparkContext spark;
  private final Broadcast<Parcel> job;
  private final BatchRunner.Order order;
  private final Deque<Future<List<Parcel>>> underWay = new ArrayDeque<>();
  private long unassigned;
  private double batchesInATask = 2;

  Rounds(JavaSparkContext spark, Parcel job, BatchRunner.Order order) {
    this.spark = spark;
    this.job = spark.broadcast(job);
    this.order = order;
    unassigned = order.next();
  }

  void run() throws ExecutionException {
    try {
      while (order.isOpen()) {
        while (underWay.isEmpty() || (underWay.size() < OVERLAP && wanted() > 0)) {
          underWay.add(submit());
        }
        Optional<List<Parcel>> outcomes = await(underWay.element(), order);
        if (outcomes.isEmpty()) {
          return;
        }
        underWay.remove();
        outcomes.get().forEach(outcome -> deliver(outcome.open(Slice.SliceResult.class)));
      }
    } catch (IllegalStateException stopped) {
      failUnlessClosing(new ExecutionException(stopped), order);
    } finally {
      underWay.forEach(round -> round.cancel(true));
    }
  }

  /** The future's value, or empty if the order closes first. */
  static <T> Optional<T> await(Future<T> future, BatchRunner.Order order)
      throws ExecutionException {
    while (order.isOpen()) {
      try {
        return Optional.of(future.get(POLL_MILLIS, TimeUnit.MILLISECONDS));
      } catch (TimeoutException notYet) {
        // Time for another look at the order.
      } catch (ExecutionException failure) {
        failUnlessClosing(failure, order);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        break;
      }
    }
    return Optional.empty();
  }

  /** Ctrl-C stops Spark and closes the order at about the same moment, and that is no failure. */
  private static void failUnlessClosing(ExecutionException failure, BatchRunner.Order order)
      throws ExecutionException {
    for (int i = 0; i < 10 && order.isOpen(); i++) {
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(POLL_MILLIS));
    }
    if (order.isOpen()) {
      throw failure;
    }
  }

  /** A guess at the batches that are needed beyond those under way. */
  private long wanted() {
    return order.remaining() - (unassigned - order.next());
  }

  private Future<List<Parcel>> submit() {
    int tasks = spark.defaultParallelism();
    int count = (int) Math.max(1, Math.min(batchesInATask, Math.ceil((double) wanted() / tasks)));
    List<Parcel> slices = new ArrayList<>();
    for (int task = 0; task < tasks; task++) {
      slices.add(new Parcel(new Slice(unassigned, count)));
      unassigned += count;
    }
    spark.setInterruptOnCancel(true);
    Broadcast<Parcel> shared = job; // so that the lambda does not capture this object
    return spark
        .parallelize(slices, tasks)
        .map(
            slice ->
                new Parcel(
                    slice.open(Slice.class).compute(shared.value().open(BatchRunner.Job.class))))
        .collectAsync();
  }

  private void deliver(Slice.SliceResult outcome) {
    long index = outcome.first();
    for (Serializable summary : outcome.summaries()) {
      order.deliver(index++, summary);
    }
    if (outcome.failure() != null && order.isOpen()) {
      throw outcome.failure();
    }
    batchesInATask =
        Math.min(
            MOST_BATCHES_IN_A_TASK,
            outcome.summaries().size() * TASK_NANOS / (1 + outcome.nanos()));
  }
}
