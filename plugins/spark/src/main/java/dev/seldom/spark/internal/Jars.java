package dev.seldom.spark.internal;

import dev.seldom.spi.Extension;
import dev.seldom.spi.Extensions;
import dev.seldom.spi.Plugin;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** The code that executors need, so that nothing has to be installed on the workers. */
final class Jars {
  private final Extensions extensions;

  Jars(Extensions extensions) {
    this.extensions = extensions;
  }

  /** The class path, except the folder of Spark's own jars. A folder of classes is packed. */
  List<Path> ofProgram(Class<?> sparkClass) {
    Path spark = path(sparkClass.getProtectionDomain().getCodeSource().getLocation());
    return Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
        .filter(entry -> !entry.isEmpty())
        .map(entry -> Path.of(entry).toAbsolutePath().normalize())
        .filter(
            entry -> Files.exists(entry) && !Objects.equals(entry.getParent(), spark.getParent()))
        .distinct()
        .map(entry -> Files.isDirectory(entry) ? pack(entry) : entry)
        .toList();
  }

  /** The jars that were loaded from plugin folders, with the libraries beside them. */
  List<Path> ofPluginFolders() {
    return extensions.all(Extension.class).stream()
        .map(extension -> extension.getClass().getClassLoader())
        .filter(
            loader ->
                loader instanceof URLClassLoader
                    && !loader.equals(Extension.class.getClassLoader()))
        .flatMap(loader -> Stream.of(((URLClassLoader) loader).getURLs()))
        .map(Jars::path)
        .distinct()
        .toList();
  }

  private static Path pack(Path folder) {
    try (Stream<Path> files = Files.walk(folder)) {
      Path jar = Files.createTempFile("seldom-classes", ".jar");
      jar.toFile().deleteOnExit();
      try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(jar))) {
        for (Path file : files.filter(Jars::isCode).toList()) {
          zip.putNextEntry(new ZipEntry(folder.relativize(file).toString().replace('\\', '/')));
          Files.copy(file, zip);
        }
      }
      return jar;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The folder may be a home directory, whose other files are no business of the cluster. */
  private static boolean isCode(Path file) {
    return file.toString().endsWith(".class")
        || file.endsWith("META-INF/services/" + Plugin.class.getName());
  }

  private static Path path(URL location) {
    try {
      return Path.of(location.toURI());
    } catch (URISyntaxException e) {
      throw new IllegalArgumentException(location + " is not a file", e);
    }
  }
}
