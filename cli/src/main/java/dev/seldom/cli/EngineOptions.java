package dev.seldom.cli;

import dev.seldom.Seldom;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Option;

/** The flags that say what the engine is made of. */
final class EngineOptions {
  @Option(
      names = "--plugins",
      paramLabel = "DIR",
      description = "Also load the plugin jars in this folder.")
  List<Path> directories = new ArrayList<>();

  /** An engine with the installation's plugin folder, and those given. */
  Seldom.Builder builder() {
    Seldom.Builder builder = Seldom.builder();
    Stream.concat(PluginFolder.find().stream(), directories.stream())
        .map(directory -> directory.toAbsolutePath().normalize())
        .distinct()
        .forEach(builder::pluginDirectory);
    return builder;
  }
}
