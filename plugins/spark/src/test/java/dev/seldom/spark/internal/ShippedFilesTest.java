package dev.seldom.spark.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.SparkBuildInfo;
import org.apache.spark.launcher.JavaModuleOptions;
import org.junit.jupiter.api.Test;

/** The files of an installation's folder {@code spark} fit the Spark that is compiled against. */
class ShippedFilesTest {
  private static final Path FOLDER = Path.of("src/main/conf");

  @Test
  void theJavaOptionsAreSparksOwnButTwo() throws IOException {
    List<String> shipped = Files.readAllLines(FOLDER.resolve("java-options"));

    assertThat(Stream.of(JavaModuleOptions.defaultModuleOptionArray()))
        .filteredOn(option -> !shipped.contains(option))
        .containsExactly(
            "--add-modules=jdk.incubator.vector",
            "--add-opens=java.base/sun.security.action=ALL-UNNAMED");
  }

  @Test
  void thePomFetchesTheSameSpark() {
    assertThat(FOLDER.resolve("pom.xml"))
        .content()
        .containsIgnoringWhitespaces(
            "spark-core_2.13</artifactId><version>" + SparkBuildInfo.spark_version() + "<");
  }
}
