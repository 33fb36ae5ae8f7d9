package dev.seldom.spark.internal;

import dev.seldom.model.InputException;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.ServiceLoader;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkEnv;
import org.apache.spark.scheduler.ExternalClusterManager;

/**
 * What was given as Spark's master. It is read as Spark's {@code createTaskScheduler} reads it, so
 * that one which Spark could not use is refused before any socket is opened.
 */
record Master(String url) {
  /** In place of a master's URL: the one that spark-submit or the program has set. */
  private static final String SUBMITTED = "submitted";

  private static final String STANDALONE = "spark://";
  private static final String YARN = "yarn";
  private static final String KUBERNETES = "k8s://";
  private static final String LOOPBACK = "127.0.0.1";
  private static final Pattern LOCAL =
      Pattern.compile(
          "local(\\[(0*[1-9]\\d*|\\*)(\\s*,\\s*\\d+)?])?|local-cluster\\[\\s*\\d+\\s*(,\\s*\\d+\\s*){2}]");

  /** The master does not matter to a program that has made its own context. */
  void requireUsableUnlessConnected() {
    if (SparkEnv.get() == null) {
      requireUsable(new SparkConf());
    }
  }

  void requireUsable(SparkConf given) {
    if (url.equals(SUBMITTED)) {
      if (!given.contains("spark.master")) {
        throw new InputException(
            "'submitted' stands for the master that spark-submit was given, and there is none",
            "Start Seldom with spark-submit, or give the master's URL");
      }
    } else if (url.equals(YARN) || url.startsWith(KUBERNETES)) {
      requireClient(given);
    } else if (!LOCAL.matcher(url).matches() && !isStandalone() && !hasClusterManager()) {
      throw new InputException(
          "'" + url + "' is not a Spark master",
          "Give local[*], local[THREADS] or spark://HOST:PORT, or 'submitted' under spark-submit");
    }
  }

  SparkConf configuration() {
    SparkConf configuration =
        new SparkConf()
            .setIfMissing("spark.app.name", "Seldom")
            .setIfMissing("spark.ui.enabled", "false");
    if (!url.equals(SUBMITTED)) {
      configuration.setMaster(url);
    }
    if (configuration
        .get("spark.master", "")
        .matches("local.*|spark://(localhost|127\\.0\\.0\\.1):\\d+")) {
      configuration.setIfMissing("spark.driver.host", LOOPBACK);
    }
    return configuration;
  }

  /** The clients for YARN and Kubernetes are modules of their own, which spark-core lacks. */
  private void requireClient(SparkConf given) {
    String remedy =
        "Start Seldom with 'spark-submit --master " + url + "', and give it --spark submitted";
    if (!hasClusterManager()) {
      String manager = url.equals(YARN) ? "YARN" : "Kubernetes";
      throw new InputException("this Spark has no client for " + manager, remedy);
    }
    // Hadoop would otherwise keep trying its default address until the time limit.
    if (url.equals(YARN)
        && Thread.currentThread().getContextClassLoader().getResource("yarn-site.xml") == null
        && given.getAllWithPrefix("spark.hadoop.yarn.resourcemanager.").length == 0) {
      throw new InputException("YARN's settings, yarn-site.xml, are not on the class path", remedy);
    }
  }

  private boolean hasClusterManager() {
    return ServiceLoader.load(ExternalClusterManager.class).stream()
        .anyMatch(manager -> manager.get().canCreate(url));
  }

  /** Standby masters follow the first, after commas. */
  private boolean isStandalone() {
    return url.startsWith(STANDALONE)
        && Stream.of(url.substring(STANDALONE.length()).split(",")).allMatch(Master::isHostAndPort);
  }

  private static boolean isHostAndPort(String address) {
    try {
      URI uri = new URI(STANDALONE + address);
      return address.equals(uri.getHost() + ":" + uri.getPort());
    } catch (URISyntaxException malformed) {
      return false;
    }
  }
}
