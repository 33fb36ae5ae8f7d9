package dev.seldom.cli;

import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.Optional;
import java.util.stream.Stream;

/** The folder whose plugins are always loaded, whether or not a start script has named it. */
final class PluginFolder {
  static final String PROPERTY = "seldom.plugins";

  private PluginFolder() {}

  static Optional<Path> find() {
    return Stream.of(System.getProperty(PROPERTY), System.getenv("SELDOM_PLUGINS"))
        .filter(name -> name != null && !name.isEmpty())
        .findFirst()
        .map(Path::of)
        .or(PluginFolder::besideLibraries)
        .filter(Files::isDirectory);
  }

  /** In an installation this class's jar lies in {@code lib}. */
  private static Optional<Path> besideLibraries() {
    CodeSource source = PluginFolder.class.getProtectionDomain().getCodeSource();
    if (source == null || !source.getLocation().getProtocol().equals("file")) {
      return Optional.empty();
    }
    try {
      return Optional.ofNullable(Path.of(source.getLocation().toURI()).getParent())
          .filter(folder -> folder.endsWith("lib"))
          .map(folder -> folder.resolveSibling("plugins"));
    } catch (URISyntaxException notAPath) {
      return Optional.empty();
    }
  }
}
