package dev.seldom.javamodel.internal;

import dev.seldom.toolkit.internal.code.ModelClassLoader;
import dev.seldom.toolkit.internal.text.TextFile;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.tools.FileObject;
import javax.tools.ForwardingJavaFileManager;
import javax.tools.ForwardingJavaFileObject;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.StandardLocation;
import org.jspecify.annotations.Nullable;

/**
 * The compiler's view of the files. Sources are decoded as model files are, since the compiler
 * would refuse a byte order mark or a Latin-1 comment. Classes stay in memory.
 */
final class MemoryFiles extends ForwardingJavaFileManager<StandardJavaFileManager> {
  private static final int MOST_MEGABYTES = 16;

  private final Map<String, byte[]> classes = new HashMap<>();
  private final List<String> classesOfMain = new ArrayList<>();
  private final Map<Path, String> texts = new HashMap<>();

  MemoryFiles(StandardJavaFileManager disk) {
    super(disk);
  }

  static String read(Path source) {
    return TextFile.read(source, MOST_MEGABYTES);
  }

  /** The file that was asked for. It need not be named after its public class. */
  JavaFileObject main(JavaFileObject file) {
    return new Source(file, true);
  }

  /** By their paths in a jar. */
  Map<String, byte[]> classes() {
    return classes;
  }

  List<String> classesOfMain() {
    return classesOfMain;
  }

  /** The sources that were read. */
  Map<Path, String> texts() {
    return texts;
  }

  @Override
  public Iterable<JavaFileObject> list(
      Location location, String packageName, Set<JavaFileObject.Kind> kinds, boolean recurse)
      throws IOException {
    List<JavaFileObject> files = new ArrayList<>();
    for (JavaFileObject file : super.list(location, packageName, kinds, recurse)) {
      files.add(location == StandardLocation.SOURCE_PATH ? new Source(file, false) : file);
    }
    return files;
  }

  @Override
  public String inferBinaryName(Location location, JavaFileObject file) {
    return super.inferBinaryName(location, file instanceof Source source ? source.onDisk() : file);
  }

  @Override
  public boolean isSameFile(FileObject one, FileObject other) {
    return one.toUri().normalize().equals(other.toUri().normalize());
  }

  @Override
  public JavaFileObject getJavaFileForOutput(
      Location location, String className, JavaFileObject.Kind kind, @Nullable FileObject sibling) {
    if (sibling instanceof Source source && source.main) {
      classesOfMain.add(className);
    }
    return new SimpleJavaFileObject(URI.create("memory:/class"), kind) {
      @Override
      public OutputStream openOutputStream() {
        return new ByteArrayOutputStream() {
          @Override
          public void close() {
            classes.put(ModelClassLoader.pathOf(className), toByteArray());
          }
        };
      }
    };
  }

  private final class Source extends ForwardingJavaFileObject<JavaFileObject> {
    private final boolean main;

    Source(JavaFileObject file, boolean main) {
      super(file);
      this.main = main;
    }

    JavaFileObject onDisk() {
      return fileObject;
    }

    @Override
    public CharSequence getCharContent(boolean ignoreEncodingErrors) {
      return texts.computeIfAbsent(fileManager.asPath(fileObject), MemoryFiles::read);
    }

    @Override
    public Kind getKind() {
      return main ? Kind.SOURCE : super.getKind();
    }

    @Override
    public boolean isNameCompatible(String simpleName, Kind kind) {
      return main
          ? !simpleName.contains("-") && kind == Kind.SOURCE
          : super.isNameCompatible(simpleName, kind);
    }
  }
}
