package dev.seldom.internal.host;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.seldom.model.InputException;
import dev.seldom.spi.Plugin;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.reflect.Constructor;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** Finds the plugins on the class path and in directories of jars. */
final class PluginLoader {
  private static final String SERVICES = "META-INF/services/" + Plugin.class.getName();
  private static final String REBUILD =
      "Remove it, or build it again for Java 17 and put the jars that it needs beside it";

  private PluginLoader() {}

  /** The given plugins, and then those found that are of another class. */
  static List<Plugin> load(List<Path> directories, List<Plugin> given) {
    List<Plugin> plugins = new ArrayList<>(given);
    Set<String> classes = new HashSet<>();
    given.forEach(plugin -> classes.add(plugin.getClass().getName()));
    Stream.concat(onClassPath().stream(), inDirectories(directories).stream())
        .filter(plugin -> classes.add(plugin.getClass().getName()))
        .forEach(plugins::add);
    return plugins;
  }

  /** The plugin's class and its jar, for messages. */
  static String describe(Plugin plugin) {
    CodeSource source = plugin.getClass().getProtectionDomain().getCodeSource();
    String place = source == null ? "" : String.valueOf(source.getLocation());
    String jar = place.endsWith(".jar") ? place.substring(place.lastIndexOf('/') + 1) : "";
    return "plugin " + plugin.getClass().getName() + (jar.isEmpty() ? "" : " (" + jar + ")");
  }

  /** The thread's class loader, as containers and clusters set it, if that sees this engine. */
  static ClassLoader classPath() {
    ClassLoader context = Thread.currentThread().getContextClassLoader();
    try {
      if (context != null && context.loadClass(Host.class.getName()) == Host.class) {
        return context;
      }
      return Host.class.getClassLoader();
    } catch (ClassNotFoundException foreign) {
      return Host.class.getClassLoader();
    }
  }

  static Plugin instantiate(String className, ClassLoader loader)
      throws ReflectiveOperationException {
    Constructor<? extends Plugin> constructor =
        Class.forName(className, true, loader).asSubclass(Plugin.class).getDeclaredConstructor();
    constructor.setAccessible(true);
    return constructor.newInstance();
  }

  private static List<Plugin> onClassPath() {
    List<Plugin> plugins = new ArrayList<>();
    try {
      ServiceLoader.load(Plugin.class, classPath()).forEach(plugins::add);
    } catch (ServiceConfigurationError | LinkageError e) {
      throw new InputException("a plugin on the class path cannot be loaded: " + why(e), REBUILD);
    }
    return plugins;
  }

  /** Reads each jar's service file itself, as a service loader cannot say which jar is broken. */
  private static List<Plugin> inDirectories(List<Path> directories) {
    List<Path> jars = directories.stream().flatMap(PluginLoader::jarsIn).distinct().toList();
    ClassLoader loader =
        new URLClassLoader(jars.stream().map(PluginLoader::url).toArray(URL[]::new), classPath());
    Map<String, Path> homes = new HashMap<>();
    List<Plugin> plugins = new ArrayList<>();
    for (Path jar : jars) {
      for (String className : providers(jar)) {
        Path other = homes.putIfAbsent(className, jar);
        if (other != null) {
          throw new InputException("plugin " + className + " is also in " + other, "Remove one")
              .at(jar.toString());
        }
        plugins.add(fromJar(jar, className, loader));
      }
    }
    return plugins;
  }

  private static Plugin fromJar(Path jar, String className, ClassLoader loader) {
    try {
      return instantiate(className, loader);
    } catch (ReflectiveOperationException | ClassCastException | LinkageError e) {
      throw new InputException("plugin " + className + " cannot be loaded: " + why(e), REBUILD)
          .at(jar.toString());
    }
  }

  private static Stream<Path> jarsIn(Path directory) {
    try (Stream<Path> files = Files.list(directory.toRealPath())) {
      return files.filter(PluginLoader::holdsClasses).sorted().toList().stream();
    } catch (IOException e) {
      throw new InputException(
              "this is not a directory that can be read", "Give the directory of the plugin jars")
          .at(directory.toString());
    }
  }

  /** A build leaves jars of sources beside its own, with the same service file. */
  private static boolean holdsClasses(Path file) {
    String name = file.toString();
    return name.endsWith(".jar") && !name.endsWith("-sources.jar");
  }

  private static List<String> providers(Path jar) {
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      ZipEntry entry = zip.getEntry(SERVICES);
      InputStream text = entry == null ? InputStream.nullInputStream() : zip.getInputStream(entry);
      return new String(text.readAllBytes(), UTF_8)
          .lines()
          .map(line -> line.replaceFirst("#.*", "").strip())
          .filter(line -> !line.isEmpty())
          .distinct()
          .toList();
    } catch (IOException e) {
      throw new InputException("this plugin jar is broken: " + e.getMessage(), REBUILD)
          .at(jar.toString());
    }
  }

  private static URL url(Path jar) {
    try {
      return jar.toUri().toURL();
    } catch (MalformedURLException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String why(Throwable fault) {
    return fault.getCause() == null ? fault.toString() : fault + ", caused by " + fault.getCause();
  }
}
