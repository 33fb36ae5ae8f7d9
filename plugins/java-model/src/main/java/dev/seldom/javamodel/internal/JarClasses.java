package dev.seldom.javamodel.internal;

import dev.seldom.model.InputException;
import dev.seldom.toolkit.internal.code.ModelClassLoader;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** Reads a jar into memory. */
final class JarClasses {
  private static final int MOST_MEGABYTES = 256;

  private JarClasses() {}

  static ModelClassLoader read(Path jar) {
    Map<String, byte[]> files = new HashMap<>();
    int room = MOST_MEGABYTES << 20;
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      for (ZipEntry entry : zip.stream().filter(JarClasses::isContent).toList()) {
        try (InputStream in = zip.getInputStream(entry)) {
          byte[] content = in.readNBytes(room + 1);
          room -= content.length;
          files.put(entry.getName(), content);
        }
        if (room < 0) {
          throw new InputException(
              "the jar unpacks to more than " + MOST_MEGABYTES + " MB",
              "Leave out Seldom itself, and what the model does not use");
        }
      }
    } catch (NoSuchFileException absent) {
      throw new InputException("there is no file '" + jar + "'", "Check its name and folder");
    } catch (IOException e) {
      throw new InputException(
          "this is not a jar that can be read (" + e.getMessage() + ")", "Build it again");
    }
    return new ModelClassLoader(files, JarClasses.class.getClassLoader());
  }

  /** A build's own notes would make each new jar look like another model to a checkpoint. */
  private static boolean isContent(ZipEntry entry) {
    return !entry.isDirectory() && !entry.getName().startsWith("META-INF/");
  }
}
