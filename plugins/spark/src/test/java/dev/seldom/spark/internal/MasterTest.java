package dev.seldom.spark.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.seldom.Seldom;
import dev.seldom.model.InputException;
import dev.seldom.run.Settings;
import dev.seldom.run.Study;
import java.nio.file.Path;
import java.util.Map;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkEnv;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Masters are only read here. Nothing connects to them. */
class MasterTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "local",
        "local[*]",
        "local[12]",
        "local[2, 3]",
        "local-cluster[2, 1, 1024]",
        "spark://localhost:7077",
        "spark://[::1]:7077",
        "spark://127.0.0.1:7077,127.0.0.1:7078"
      })
  void whatSparkReadsIsAccepted(String url) {
    assertThatCode(() -> new Master(url).requireUsable(new SparkConf(false)))
        .doesNotThrowAnyException();
  }

  @ParameterizedTest
  @CsvSource({
    "yarn, no client for YARN, spark-submit --master yarn",
    "k8s://https://127.0.0.1:1, no client for Kubernetes, --spark submitted",
    "submitted, there is none, spark-submit",
    "local[0], not a Spark master, local[THREADS]",
    "spark://127.0.0.1, not a Spark master, spark://HOST:PORT",
    "spark://127.0.0.1:7077/, not a Spark master, spark://HOST:PORT",
    "mesos://127.0.0.1:1, not a Spark master, spark://HOST:PORT"
  })
  void anyOtherIsRefusedWithARemedy(String url, String cause, String remedy) {
    assertThatThrownBy(() -> new Master(url).requireUsable(new SparkConf(false)))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(cause, remedy);
  }

  @Test
  void theMasterOfSparkSubmitIsKept() {
    SparkConf submitted = new SparkConf(false).setMaster("yarn");

    assertThatCode(() -> new Master("submitted").requireUsable(submitted))
        .doesNotThrowAnyException();
    assertThat(new Master("submitted").configuration().contains("spark.master")).isFalse();
  }

  /** A solver asks for no batch, so only a check before the work can refuse its run. */
  @Test
  void theRefusalComesBeforeAnyWork() {
    Seldom seldom = Seldom.create();
    Study study =
        seldom.read(Path.of("../../examples/models/tandem2-population.yaml"), Map.of("L", "3"));
    Settings settings = Settings.defaults().withMethod("numeric").withRunner("spark", "yarn");

    assertThatThrownBy(() -> seldom.answer(study, study.query("overflow"), settings))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("spark: this Spark has no client for YARN");
    assertThat(SparkEnv.get()).isNull();
  }
}
