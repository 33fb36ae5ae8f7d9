package dev.seldom.toolkit.internal.code;

import dev.seldom.model.InputException;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Holds a user's model classes in memory. So they can travel with the model to another process, a
 * checkpoint can tell when they have changed, and a stack trace shows which frames are theirs.
 */
public final class ModelClassLoader extends ClassLoader {
  private static final String NAME = "model";
  private static final String CLASS = ".class";

  private final TreeMap<String, byte[]> files;

  /** A loader for these classes and resources, by their paths in a jar. */
  public ModelClassLoader(Map<String, byte[]> files, ClassLoader parent) {
    super(NAME, parent);
    this.files = new TreeMap<>(files);
  }

  /** A fault as its author should hear of it, if it came through a model's code. */
  public static Optional<InputException> blame(Throwable fault) {
    return placeOf(fault)
        .map(
            place ->
                (fault instanceof InputException own
                        ? own
                        : new InputException("the model's code threw " + fault, "Mend it there"))
                    .at(place));
  }

  /** The file and line of the innermost model code that a fault came through, if any. */
  private static Optional<String> placeOf(Throwable fault) {
    return Stream.of(fault.getStackTrace())
        .filter(frame -> NAME.equals(frame.getClassLoaderName()))
        .findFirst()
        .map(
            frame ->
                frame.getLineNumber() > 0 && frame.getFileName() != null
                    ? frame.getFileName() + ":" + frame.getLineNumber()
                    : frame.getClassName());
  }

  /** In the order of their paths. */
  public Map<String, byte[]> files() {
    return Collections.unmodifiableMap(files);
  }

  /** The binary names of its classes. */
  public List<String> classNames() {
    return files.keySet().stream()
        .filter(path -> path.endsWith(CLASS) && !path.contains("-"))
        .map(path -> path.substring(0, path.length() - CLASS.length()).replace('/', '.'))
        .toList();
  }

  public static String pathOf(String className) {
    return className.replace('.', '/') + CLASS;
  }

  @Override
  protected Class<?> findClass(String name) throws ClassNotFoundException {
    byte[] code = files.get(pathOf(name));
    if (code == null) {
      throw new ClassNotFoundException(name);
    }
    return defineClass(name, code, 0, code.length);
  }

  @Override
  public @Nullable InputStream getResourceAsStream(String name) {
    byte[] content = files.get(name);
    return content == null ? super.getResourceAsStream(name) : new ByteArrayInputStream(content);
  }
}
