package dev.seldom.internal.host;

import dev.seldom.spi.Plugin;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/**
 * What another process needs to build the same host.
 *
 * @param plugins the class names of the plugins that were handed in as objects
 */
public record HostRecipe(List<String> directories, List<String> plugins) implements Serializable {

  static HostRecipe of(List<Path> directories, List<Plugin> plugins) {
    return new HostRecipe(
        directories.stream().map(directory -> directory.toAbsolutePath().toString()).toList(),
        plugins.stream().map(plugin -> plugin.getClass().getName()).toList());
  }

  /** A host with those of the directories and plugins that exist in this process. */
  public Host host() {
    List<Path> present = directories.stream().map(Path::of).filter(Files::isDirectory).toList();
    List<Plugin> rebuilt = plugins.stream().flatMap(HostRecipe::rebuild).toList();
    return EngineModule.start(present, rebuilt, new NoMeters()).getInstance(Host.class);
  }

  private static Stream<Plugin> rebuild(String className) {
    try {
      return Stream.of(PluginLoader.instantiate(className, PluginLoader.classPath()));
    } catch (ReflectiveOperationException needsArguments) {
      // Such as a listener of the embedding program. If the sampler is missed, that is reported.
      return Stream.empty();
    }
  }
}
