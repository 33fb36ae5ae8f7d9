package dev.seldom.javamodel.internal;

import dev.seldom.model.InputException;
import dev.seldom.run.Study;
import dev.seldom.run.StudyDefinition;
import dev.seldom.spi.ModelReader;
import dev.seldom.toolkit.internal.code.ModelClassLoader;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Finds the {@link StudyDefinition} in a source file or a jar, and runs it. */
final class JavaModelReader implements ModelReader {
  private static final String SOURCE = ".java";
  private static final String JAR = ".jar";

  /** A sweep reads its file at every point, and compiling takes a second. */
  private @Nullable SourceFile lastSource;

  @Override
  public String name() {
    return "java";
  }

  @Override
  public List<String> suffixes() {
    return List.of(SOURCE, JAR);
  }

  @Override
  public Study read(Path file, Map<String, String> overrides) {
    try {
      return instantiate(definitionIn(file)).study(overrides);
    } catch (InputException fault) {
      throw ModelClassLoader.blame(fault).orElse(fault).at(file.toString());
    }
  }

  private Class<?> definitionIn(Path file) {
    Path parent = file.getParent();
    if (parent != null && endsIn(parent, JAR) && !Files.isDirectory(parent)) {
      ModelClassLoader jar = JarClasses.read(parent);
      return named(String.valueOf(file.getFileName()), definitions(jar, jar.classNames()));
    } else if (endsIn(file, JAR)) {
      ModelClassLoader jar = JarClasses.read(file);
      return only(definitions(jar, jar.classNames()), "Name one, as in " + file.resolve("CLASS"));
    }
    SourceFile source = compiled(file);
    List<Class<?>> found = definitions(source.loader(), source.ownClasses());
    return found.stream()
        .filter(type -> file.endsWith(type.getSimpleName() + SOURCE))
        .findFirst()
        .orElseGet(() -> only(found, "Name the file after the one to run"));
  }

  private synchronized SourceFile compiled(Path file) {
    if (lastSource == null || !lastSource.isCurrentFor(file)) {
      lastSource = SourceFile.compile(file);
    }
    return lastSource;
  }

  private static List<Class<?>> definitions(ModelClassLoader loader, List<String> names) {
    List<Class<?>> found = new ArrayList<>();
    String unloadable = "";
    for (String name : names) {
      try {
        Class<?> type = Class.forName(name, false, loader);
        if (StudyDefinition.class.isAssignableFrom(type)
            && !Modifier.isAbstract(type.getModifiers())) {
          found.add(type);
        }
      } catch (ClassNotFoundException | LinkageError fault) {
        // A library in the jar may have classes for what is not installed.
        unloadable = ", though " + name + " could not be loaded (" + fault + ")";
      }
    }
    if (found.isEmpty()) {
      throw new InputException(
          "no class here implements " + StudyDefinition.class.getName() + unloadable,
          "Implement it, and return Study.of(model, queries) from its method define");
    }
    return found;
  }

  private static Class<?> only(List<Class<?>> found, String remedy) {
    if (found.size() > 1) {
      throw new InputException("there are several models: " + names(found), remedy);
    }
    return found.get(0);
  }

  private static Class<?> named(String name, List<Class<?>> all) {
    List<Class<?>> found =
        all.stream()
            .filter(type -> type.getName().equals(name) || type.getSimpleName().equals(name))
            .toList();
    if (found.isEmpty()) {
      throw new InputException("the jar has no model '" + name + "'", "Choose from " + names(all));
    }
    return only(found, "Give the name with its package");
  }

  private static StudyDefinition instantiate(Class<?> type) {
    try {
      Constructor<?> constructor = type.getDeclaredConstructor();
      constructor.setAccessible(true);
      return (StudyDefinition) constructor.newInstance();
    } catch (InvocationTargetException | ExceptionInInitializerError thrown) {
      Throwable cause = Objects.requireNonNullElse(thrown.getCause(), thrown);
      throw cause instanceof RuntimeException own ? own : new IllegalStateException(cause);
    } catch (ReflectiveOperationException absent) {
      throw new InputException(
          type.getName() + " has no constructor without arguments",
          "Add one, and take what varies from the parameters of define");
    }
  }

  private static String names(List<Class<?>> types) {
    return types.stream().map(Class::getName).collect(Collectors.joining(", "));
  }

  private static boolean endsIn(Path file, String suffix) {
    return file.toString().toLowerCase(Locale.ROOT).endsWith(suffix);
  }
}
