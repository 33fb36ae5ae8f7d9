package dev.seldom.spark.internal;

import dev.seldom.model.InputException;
import dev.seldom.spi.BatchRunner;
import dev.seldom.spi.Extensions;
import dev.seldom.spi.Flag;
import jakarta.inject.Inject;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The runner. It names no class of Spark's, so that Spark is loaded only when it is asked for. */
final class SparkRunner implements BatchRunner {
  private final Extensions extensions;
  private @Nullable Connection connection;

  @Inject
  SparkRunner(Extensions extensions) {
    this.extensions = extensions;
  }

  @Override
  public String name() {
    return "spark";
  }

  @Override
  public Optional<Flag> flag() {
    return Optional.of(new Flag("spark", "MASTER", "Compute the batches on a Spark cluster."));
  }

  @Override
  public void check(String master) {
    try {
      new Master(master).requireUsableUnlessConnected();
    } catch (InputException refusal) {
      // Otherwise the question's line would be given as the place.
      throw refusal.at(name());
    } catch (NoClassDefFoundError absent) {
      throw new InputException(
          "Spark is not on the class path (" + absent.getMessage() + ")",
          "Add spark-core to it, or start the program with spark-submit");
    }
  }

  @Override
  public void run(Job job, Order order) {
    Parcel parcel = new Parcel(job);
    connect(order.argument()).run(parcel, order);
  }

  private synchronized Connection connect(String master) {
    if (connection == null || !connection.leadsTo(master)) {
      connection = new Connection(master, new Jars(extensions));
    }
    return connection;
  }
}
