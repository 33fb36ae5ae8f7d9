package dev.seldom.javamodel.internal;

import dev.seldom.model.InputException;
import dev.seldom.toolkit.internal.code.ModelClassLoader;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.tools.JavaCompiler;
import javax.tools.StandardJavaFileManager;
import javax.tools.StandardLocation;
import javax.tools.ToolProvider;

/**
 * A compiled source file, with the files beside it that it uses.
 *
 * @param ownClasses the names of the classes from the file itself
 * @param texts all the sources as they were compiled
 */
record SourceFile(
    Path file, ModelClassLoader loader, List<String> ownClasses, Map<Path, String> texts) {
  private static final Pattern PACKAGE = Pattern.compile("(?m)^\\s*package\\s+([\\w.]+)\\s*;");

  /** No annotation processor is run, and a stack trace gets its lines. */
  private static final List<String> OPTIONS =
      List.of("-proc:none", "-g", "-nowarn", "-Xmaxerrs", "20", "-XDstringConcat=inline");

  static SourceFile compile(Path file) {
    String text = MemoryFiles.read(file);
    JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
    if (compiler == null) {
      throw new InputException(
          "this Java has no compiler", "Install a JDK, or run a jar of the compiled classes");
    }
    StringWriter messages = new StringWriter();
    StandardJavaFileManager disk =
        compiler.getStandardFileManager(null, null, StandardCharsets.UTF_8);
    try (MemoryFiles files = new MemoryFiles(disk)) {
      disk.setLocationFromPaths(StandardLocation.SOURCE_PATH, List.of(rootOf(file, text)));
      boolean compiled =
          compiler
              .getTask(
                  messages,
                  files,
                  null,
                  OPTIONS,
                  null,
                  List.of(files.main(disk.getJavaFileObjects(file).iterator().next())))
              .call();
      if (!compiled) {
        throw new InputException(
            "the compiler found errors.\n" + messages.toString().strip(),
            "Mend the source, and run it again");
      }
      return new SourceFile(
          file,
          new ModelClassLoader(files.classes(), SourceFile.class.getClassLoader()),
          files.classesOfMain(),
          files.texts());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Whether it is of this file, and no source has changed. */
  boolean isCurrentFor(Path other) {
    return file.equals(other)
        && texts.entrySet().stream()
            .allMatch(
                source ->
                    Files.exists(source.getKey())
                        && MemoryFiles.read(source.getKey()).equals(source.getValue()));
  }

  /** The folder above those that the file's package names, if it lies in such folders. */
  private static Path rootOf(Path file, String text) {
    Path folder = Objects.requireNonNull(file.toAbsolutePath().normalize().getParent());
    Matcher declared = PACKAGE.matcher(text);
    if (!declared.find()) {
      return folder;
    }
    Path packages = Path.of(declared.group(1).replace('.', '/'));
    return folder.endsWith(packages)
        ? folder.resolve("../".repeat(packages.getNameCount())).normalize()
        : folder;
  }
}
