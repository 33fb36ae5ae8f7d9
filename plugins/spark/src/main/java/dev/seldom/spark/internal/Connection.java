package dev.seldom.spark.internal;

import dev.seldom.model.InputException;
import dev.seldom.spi.BatchRunner;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.stream.Stream;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.slf4j.LoggerFactory;

/**
 * The way to a cluster. Spark allows a process one context, so the program's own is used if it has
 * one, and otherwise one is made that lasts until the process ends.
 */
final class Connection {
  private static final String REMEDY =
      "Check the master's URL, and that it has a free worker with the same Spark and Java 17 or 21";

  private final String master;
  private final CompletableFuture<JavaSparkContext> context;

  /** Connects in the background, since a master that is down would hold up a time limit. */
  Connection(String master, Jars jars) {
    this.master = master;
    SparkConf configuration = new Master(master).configuration();
    context =
        CompletableFuture.supplyAsync(() -> open(configuration, jars), Connection::inBackground);
  }

  boolean leadsTo(String other) {
    return master.equals(other) && !context.isCompletedExceptionally() && !hasStopped();
  }

  void run(Parcel job, BatchRunner.Order order) {
    try {
      Optional<JavaSparkContext> spark = Rounds.await(context, order);
      if (spark.isPresent()) {
        new Rounds(spark.get(), job, order).run();
        warnIfAlone(spark.get());
      }
    } catch (ExecutionException failure) {
      String cause = String.valueOf(failure.getCause()).lines().findFirst().orElse("");
      throw new InputException("Spark at '" + master + "' failed: " + cause, REMEDY);
    }
  }

  /** An executor that dies as it starts, as on Java 23 or later, leaves no trace on the driver. */
  private static void warnIfAlone(JavaSparkContext spark) {
    // The driver counts as an executor.
    if (!spark.isLocal()
        && !spark.sc().isStopped()
        && spark.sc().statusTracker().getExecutorInfos().length <= 1) {
      LoggerFactory.getLogger(Connection.class).warn("No executor has joined. {}.", REMEDY);
    }
  }

  private boolean hasStopped() {
    return context.isDone() && context.join().sc().isStopped();
  }

  private static JavaSparkContext open(SparkConf configuration, Jars jars) {
    JavaSparkContext spark =
        JavaSparkContext.fromSparkContext(SparkContext.getOrCreate(configuration));
    if (!spark.isLocal()) {
      // With spark-submit the class path is Spark's own, and the program's jars are sent already.
      List<Path> sent = spark.jars().isEmpty() ? jars.ofProgram(SparkContext.class) : List.of();
      Stream.concat(sent.stream(), jars.ofPluginFolders().stream())
          .forEach(jar -> spark.addJar(jar.toUri().toString()));
    }
    return spark;
  }

  private static void inBackground(Runnable work) {
    Thread thread = new Thread(work, "seldom-spark-connection");
    thread.setDaemon(true);
    thread.start();
  }
}
