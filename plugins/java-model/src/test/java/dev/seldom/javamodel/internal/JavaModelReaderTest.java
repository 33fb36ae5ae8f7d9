package dev.seldom.javamodel.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.seldom.Seldom;
import dev.seldom.model.InputException;
import dev.seldom.run.Result;
import dev.seldom.run.Settings;
import dev.seldom.run.Study;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JavaModelReaderTest {
  private static final Seldom SELDOM = Seldom.create();
  private static final Settings PLAIN = Settings.defaults().withMethod("monte-carlo").withSeed(1);

  /** Its one signal carries the parameter, so that is the answer. */
  private static final String MODEL =
      """
      import dev.seldom.model.*;
      import dev.seldom.run.*;

      public class Tick implements StudyDefinition {
        static final Signal TICK = new Signal("tick");

        public Study define(Parameters parameters) {
          double value = parameters.number("größe", 2) + parameters.integer("extra", 0);
          Behavior<int[], String> ticks = new Behavior<>() {
            public int[] newState() { return new int[1]; }
            public void start(int[] state, Scheduler<String> at) { at.after(1, "tick"); }
            public void handle(int[] state, String event, Scheduler<String> at) {
              at.emit(TICK, value + at.choose(new double[] {0.5, 0.5}) - 0.5);
              start(state, at);
            }
          };
          Question mean = Question.average(TICK.value()).seenBy(TICK);
          return Study.of(Model.builder("tick").behavior(ticks).build(), Query.of("mean", mean));
        }
      }
      """;

  @TempDir Path folder;

  @Test
  void runsASourceFileWithItsParameters() throws IOException {
    Study study = SELDOM.read(write("Tick.java", MODEL), Map.of("größe", "1/4", "extra", "1e1"));

    assertThat(study.parameters())
        .containsExactly(Map.entry("größe", 0.25), Map.entry("extra", 10.0));
    assertThat(answer(study, PLAIN).estimate()).isCloseTo(10.25, within(0.005));
  }

  @Test
  void readsOtherEncodingsLineEndsAndFileNames() throws IOException {
    List<byte[]> forms =
        List.of(
            ("\uFEFF" + MODEL).getBytes(UTF_8),
            MODEL.replace("\n", "\r\n").getBytes(ISO_8859_1),
            MODEL.getBytes(UTF_16));
    for (byte[] form : forms) {
      Path file = Files.write(folder.resolve("my tick (2).JAVA"), form);

      assertThat(SELDOM.read(file).parameters()).containsKey("größe");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "size,1,no parameter 'size'",
    "extra,1.5,whole number",
    "größe,5d,Give a number",
    "größe,1/0,Give a number"
  })
  void refusesABadParameter(String name, String value, String message) throws IOException {
    Path file = write("Tick.java", MODEL);

    assertThatThrownBy(() -> SELDOM.read(file, Map.of(name, value)))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("Tick.java", message);
  }

  @ParameterizedTest
  @CsvSource({
    "static boolean seen;, boolean first = !seen; seen = true;, Tick.seen",
    "static final java.util.List<String> SEEN = new java.util.ArrayList<>();,"
        + " boolean first = SEEN.size() % 7 == 0; SEEN.add(event);, Tick.SEEN"
  })
  void refusesStateInAStaticField(String field, String use, String name) throws IOException {
    Study study = SELDOM.read(write("Tick.java", withStatic(field, use + " if (!first)")));

    assertThatThrownBy(() -> answer(study, PLAIN))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(name);
  }

  @Test
  void acceptsAStaticCounterThatNothingReads() throws IOException {
    Study study = SELDOM.read(write("Tick.java", withStatic("static int calls;", "calls++;")));

    assertThat(answer(study, PLAIN).estimate()).isCloseTo(2, within(0.005));
  }

  private static String withStatic(String field, String beforeEmit) {
    return MODEL
        .replace("static final Signal", field + " static final Signal")
        .replace("at.emit(", beforeEmit + " at.emit(");
  }

  @Test
  void refusesWeightsInPlaceOfProbabilities() throws IOException {
    Study study = SELDOM.read(write("Tick.java", MODEL.replace("{0.5, 0.5}", "{7, 3}")));

    assertThatThrownBy(() -> answer(study, PLAIN))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("Tick.java:", "[7.0, 3.0]", "sum to 1");
  }

  @Test
  void compileErrorsReadAsTheCompilers() throws IOException {
    Path file = write("Tick.java", MODEL.replace("at.after(1", "at.later(1"));

    assertThatThrownBy(() -> SELDOM.read(file))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("Tick.java:11: error: cannot find symbol", "at.later(1", "^");
  }

  @Test
  void aFaultInTheModelsCodeNamesItsLine() throws IOException {
    Study study =
        SELDOM.read(write("Tick.java", MODEL.replace("start(state, at);", "state[1]++;")));

    assertThatThrownBy(() -> answer(study, Settings.defaults()))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("Tick.java:14", "ArrayIndexOutOfBounds");
  }

  @Test
  void aFileWithoutADefinitionIsToldWhatToAdd() throws IOException {
    Path file = write("Other.java", "class Other {}");

    assertThatThrownBy(() -> SELDOM.read(file))
        .hasMessageContaining("implements dev.seldom.run.StudyDefinition");
  }

  @Test
  void usesTheSourcesBesideItAndSeesThemChange() throws IOException {
    Path file =
        write("a/b/Tick.java", "package a.b;\n" + MODEL.replace(", 2)", ", Sizes.usual())"));
    for (int size = 3; size <= 4; size++) {
      write(
          "a/b/Sizes.java",
          "package a.b; class Sizes { static int usual() { return " + size + "; } }");

      assertThat(SELDOM.read(file).parameters()).containsEntry("größe", (double) size);
    }
  }

  @Test
  void runsAJarOrAClassInIt() throws IOException {
    Path one = jar("one.jar", MODEL);
    Path two = jar("two.jar", MODEL + "class Tock extends Tick {}");

    assertThat(answer(SELDOM.read(one), PLAIN).estimate()).isCloseTo(2, within(0.005));
    assertThat(SELDOM.read(two.resolve("Tock")).queries()).hasSize(1);
    assertThatThrownBy(() -> SELDOM.read(two))
        .hasMessageContainingAll("Tick, Tock", "two.jar/CLASS");
    assertThatThrownBy(() -> SELDOM.read(two.resolve("Tack")))
        .hasMessageContaining("Choose from Tick, Tock");
    assertThatThrownBy(() -> SELDOM.read(write("text.jar", "text")))
        .hasMessageContaining("not a jar");
  }

  @Test
  void aCheckpointResumesTheSameCodeAndRefusesOther() throws IOException {
    Settings saving = PLAIN.withCheckpoint(folder.resolve("run.checkpoint"));
    Result first = answer(SELDOM.read(write("Tick.java", MODEL)), saving);

    Result again = answer(Seldom.create().read(folder.resolve("Tick.java")), saving);
    Study edited = SELDOM.read(write("Tick.java", MODEL.replace("- 0.5)", "+ 0.5)")));

    assertThat(again.estimate()).isEqualTo(first.estimate());
    assertThatThrownBy(() -> answer(edited, saving)).hasMessageContaining("another model");
  }

  private static Result answer(Study study, Settings settings) {
    return SELDOM.answer(study, study.query("mean"), settings);
  }

  private Path write(String name, String text) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    return Files.writeString(folder.resolve(name), text);
  }

  private Path jar(String name, String source) throws IOException {
    Path jar = folder.resolve(name);
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(jar))) {
      for (Map.Entry<String, byte[]> file :
          SourceFile.compile(write("Tick.java", source)).loader().files().entrySet()) {
        zip.putNextEntry(new ZipEntry(file.getKey()));
        zip.write(file.getValue());
      }
    }
    return jar;
  }
}
