package dev.seldom.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** An installation's start script and plugin folder, with real processes. */
@DisabledOnOs(OS.WINDOWS)
@Timeout(300)
class LauncherTest {
  private static final String JAVA_HOME = System.getProperty("java.home");

  /** The JVM then starts with all its options, prints them and ends. */
  private static final String SHOW = " -XX:+PrintCommandLineFlags -version";

  @TempDir static Path folder;
  private static Path home;

  @BeforeAll
  static void install() throws IOException {
    home = folder.resolve("my seldom");
    copy("src/main/archive/bin/seldom", "bin");
    copy("src/main/archive/lib/java-options", "lib");
    copy("../plugins/spark/src/main/launcher/spark.sh", "lib/flags");
    copy("../plugins/spark/src/main/conf/pom.xml", "spark");
    // With a file in place of its folder, no class archive is made.
    Files.createFile(home.resolve("cache"));
  }

  @Test
  void theCollectorIsTheParallelOneByDefault() throws Exception {
    Invocation java = launch(Map.of("SELDOM_OPTS", "-XX:+DisableExplicitGC" + SHOW));

    assertThat(java.err()).contains("-XX:+UseParallelGC", "-XX:MaxRAMPercentage=75");
    assertThat(java.out()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"SELDOM_OPTS", "JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"})
  void theUsersCollectorAndHeapReplaceTheDefaults(String variable) throws Exception {
    String own = "-XX:+UseSerialGC -XX:MaxRAMPercentage=10";
    Invocation java =
        launch(
            variable.equals("SELDOM_OPTS")
                ? Map.of(variable, own + SHOW)
                : Map.of(variable, own, "SELDOM_OPTS", SHOW));

    assertThat(java.status()).as(java.err()).isZero();
    assertThat(java.err()).contains("-XX:MaxRAMPercentage=10.0").doesNotContain("ParallelGC");
  }

  @Test
  void aFileOfOptionsMayNameTheCollector() throws Exception {
    Files.writeString(folder.resolve("options"), "-XX:+UseG1GC");
    Invocation java = launch(Map.of("SELDOM_OPTS", "@options" + SHOW));

    assertThat(java.status()).as(java.err()).isZero();
    assertThat(java.err()).contains("-XX:+UseG1GC");
  }

  @Test
  void withoutSparksJarsItSaysHowToFetchThem() throws Exception {
    Invocation refused = launch(Map.of(), "run", "model.yaml", "--spark=local");

    assertThat(refused.status()).isEqualTo(2);
    assertThat(refused.err()).contains("mvn -f", "my seldom/spark/pom.xml", "SPARK_HOME");
  }

  @Test
  void thePluginFolderIsFoundWithoutAScript() throws Exception {
    Path classes = home.resolve("lib/cli");
    copy("target/classes/dev/seldom/cli/PluginFolder.class", "lib/cli/dev/seldom/cli");
    Files.writeString(Files.createDirectory(home.resolve("plugins")).resolve("mine.jar"), "no jar");
    String classPath = classes + File.pathSeparator + System.getProperty("java.class.path");

    Invocation methods =
        start(
            Map.of(),
            List.of(
                JAVA_HOME + "/bin/java",
                "-XX:TieredStopAtLevel=1",
                "-cp",
                classPath,
                Main.class.getName(),
                "methods"));

    assertThat(methods.err()).contains("plugins/mine.jar", "this plugin jar is broken");
  }

  private static Invocation launch(Map<String, String> variables, String... arguments)
      throws Exception {
    Stream<String> script = Stream.of("bash", home.resolve("bin/seldom").toString());
    return start(variables, Stream.concat(script, Stream.of(arguments)).toList());
  }

  private static Invocation start(Map<String, String> variables, List<String> command)
      throws Exception {
    Path out = folder.resolve("out");
    ProcessBuilder builder =
        new ProcessBuilder(command).directory(folder.toFile()).redirectOutput(out.toFile());
    builder.environment().keySet().retainAll(List.of("PATH"));
    builder.environment().put("JAVA_HOME", JAVA_HOME);
    builder.environment().putAll(variables);
    Process process = builder.start();
    String err = new String(process.getErrorStream().readAllBytes(), UTF_8);
    return new Invocation(process.waitFor(), Files.readString(out), err);
  }

  private static void copy(String source, String into) throws IOException {
    Path file = Path.of(source);
    Files.copy(file, Files.createDirectories(home.resolve(into)).resolve(file.getFileName()));
  }
}
