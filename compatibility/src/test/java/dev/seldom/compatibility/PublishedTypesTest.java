package dev.seldom.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Tries the check on two versions of a small project, whose one type has the given members. */
class PublishedTypesTest {
  private static final String USES_BASE =
      "<dependency><artifactId>base</artifactId>%s</dependency>";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          public void f() {} | | lost: void f()
          public class A {} | class A {} | Api$A is gone
          public void f() {} | protected void f() {} | lost: void f()
          public void f() {} | public static void f() {} | lost: void f()
          public void f() {} | public final void f() {} | lost: void f()
          public void f() {} | public void f() throws Exception {} | lost: void f()
          public void f(int... x) {} | public void f(int[] x) {} | lost: void f(int...)
          public List<String> x; | public List<Long> x; | lost: List<String> x
          public int x; | public final int x = 0; | lost: int x
          public <T> void f(List<T> x) {} | public <T extends Number> void f(List<T> x) {} | f(List<T>)
          public static final int N = 1; | public static final int N = 2; | N = 1
          public enum E { A, B } | public enum E { A } | Api$E B
          public record R(int a) {} | public record R(int a, int b) {} | lost: new(int)
          public class A implements Cloneable {} | public class A {} | lost: extends Cloneable
          public class A {} | public final class A {} | lost: can be extended
          public static class A {} | public abstract static class A {} | lost: new()
          public interface I {} | public sealed interface I {} record R() implements I {} | be extended
          public interface I {} | public interface I { void f(); } | add: abstract void f()
          public interface I {} | public interface I extends Runnable {} | add: abstract void run()
          public interface I { default void f() {} } | public interface I { void f(); } | abstract void f()
          public class A { public Long x() { return 0L; } } \
            | public class B<T> { public T x() { return null; } } public class A extends B<Long> {} \
            | lost: Long x()
          """)
  void findsABreak(String before, String after, String complaint) throws Exception {
    assertThat(breaks(before, after)).anyMatch(each -> each.contains(complaint));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          public void f() {} | public void f() {} public void g() {}
          protected final void f() {} | public void f() {}
          public enum E { A } | public enum E { A, B }
          public record R(int a) {} | public record R(int a, int b) { public R(int a) { this(a, 0); } }
          public interface I { void f(); } | public interface I { default void f() {} default void g() {} }
          public class A { public void f(List<Long> x) {} public static final int N = 1; } \
            | class B<T> { public void f(List<T> x) {} public static final int N = 1; } \
              public class A extends B<Long> {}
          public interface I { void f(); } | public interface J { void f(); } public interface I extends J {}
          """)
  void allowsGrowthAndInheritance(String before, String after) throws Exception {
    assertThat(breaks(before, after)).isEmpty();
  }

  @Test
  void aTypeMayMoveOnlyToAnArtifactThatItsOldOneBrings() throws Exception {
    Promises released = describe(project("front", "", ""), true);
    Path brought = project("base", USES_BASE.formatted(""), "");
    Path hidden = project("base", USES_BASE.formatted("<scope>runtime</scope>"), "");

    assertThat(released.brokenBy(describe(brought, false))).isEmpty();
    assertThat(released.brokenBy(describe(hidden, false)))
        .containsExactly("demo.Api has lost: comes with front");
  }

  private List<String> breaks(String before, String after) throws Exception {
    Path list = folder.resolve("released.txt");
    describe(project("front", "", before), true).write(list);
    return Promises.read(list)
        .brokenBy(describe(project("front", "", after == null ? "" : after), false));
  }

  private Path project(String home, String frontDependencies, String members) throws IOException {
    Path root = Files.createTempDirectory(folder, "project");
    String module = "<project><artifactId>%s</artifactId><dependencies>%s</dependencies></project>";
    write(root, "front/pom.xml", module.formatted("front", frontDependencies));
    write(root, "base/pom.xml", module.formatted("base", ""));
    write(
        root,
        "pom.xml",
        "<project><modules><module>front</module><module>base</module></modules></project>");
    Path source =
        write(
            root,
            home + "/src/main/java/demo/Api.java",
            "package demo; import java.util.List; public class Api { " + members + " }");
    String[] arguments = {"-proc:none", "-cp", "", "-d", root.toString(), source.toString()};
    assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments)).isZero();
    return root;
  }

  private static Promises describe(Path root, boolean released) throws Exception {
    try (URLClassLoader loader = new URLClassLoader(new URL[] {root.toUri().toURL()})) {
      return released
          ? PublishedTypes.promised(root, loader)
          : PublishedTypes.offered(root, loader);
    }
  }

  private static Path write(Path root, String name, String text) throws IOException {
    Path file = root.resolve(name);
    Files.createDirectories(file.getParent());
    return Files.writeString(file, text);
  }
}
