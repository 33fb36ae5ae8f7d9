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

  /** A host with those of the directories and plugins that exist in this process. */
  public Host host() {
    List<Path> present = directories.stream().map(Path::of).filter(Files::isDirectory).toList();
    List<Plugin> rebuilt = plugins.stream().flatMap(HostRecipe::rebuild).toList();
    return new Host(present, rebuilt, new NoMeters());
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
