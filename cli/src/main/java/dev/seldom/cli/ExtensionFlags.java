package dev.seldom.cli;

import dev.seldom.Seldom;
import dev.seldom.model.InputException;
import dev.seldom.spi.Extension;
import dev.seldom.spi.Flag;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/**
 * The flags that the extensions of one hook declare.
 *
 * @param <E> the hook
 * @param <V> the type of the flags' values
 */
final class ExtensionFlags<E extends Extension, V> {
  /** A command, or a part of one, that has such flags. */
  interface Owner {
    Stream<ExtensionFlags<?, ?>> extensionFlags();
  }

  private final Class<E> hook;
  private final Function<E, List<Flag>> declaration;
  private final Class<V> type;
  private final boolean repeatable;
  private final Map<String, OptionSpec> byExtension = new LinkedHashMap<>();
  private final Map<String, OptionSpec> byFlag = new LinkedHashMap<>();

  /** For extensions that have one flag at most, which takes one value. */
  ExtensionFlags(Class<E> hook, Function<E, Optional<Flag>> declaration, Class<V> type) {
    this(hook, extension -> declaration.apply(extension).stream().toList(), type, false);
  }

  /** For extensions with any number of flags, each of which may be given several times. */
  static <E extends Extension> ExtensionFlags<E, String> repeatable(
      Class<E> hook, Function<E, List<Flag>> declaration) {
    return new ExtensionFlags<>(hook, declaration, String.class, true);
  }

  private ExtensionFlags(
      Class<E> hook, Function<E, List<Flag>> declaration, Class<V> type, boolean repeatable) {
    this.repeatable = repeatable;
    this.hook = hook;
    this.declaration = declaration;
    this.type = type;
  }

  /** Loads the plugins ahead of parsing, if the arguments ask for help or have an unknown flag. */
  static void addIfNeeded(CommandLine command, String... arguments) {
    CommandSpec spec = command.getCommandSpec();
    List<Owner> owners =
        Stream.concat(Stream.of(spec), spec.mixins().values().stream())
            .map(CommandSpec::userObject)
            .filter(Owner.class::isInstance)
            .map(Owner.class::cast)
            .toList();
    if (!owners.isEmpty()
        && Stream.of(arguments).anyMatch(argument -> needsPlugins(spec, argument))) {
      EngineOptions engine = new EngineOptions();
      new CommandLine(engine)
          .setExpandAtFiles(false)
          .setUnmatchedArgumentsAllowed(true)
          .parseArgs(arguments);
      Seldom seldom = engine.builder().build();
      owners.stream().flatMap(Owner::extensionFlags).forEach(flags -> flags.addTo(spec, seldom));
    }
  }

  private static boolean needsPlugins(CommandSpec spec, String argument) {
    OptionSpec known = spec.optionsMap().get(argument.replaceFirst("=.*", ""));
    return known == null ? argument.startsWith("--") : known.usageHelp();
  }

  private void addTo(CommandSpec spec, Seldom seldom) {
    for (E extension : seldom.extensions(hook)) {
      declaration.apply(extension).forEach(flag -> add(spec, extension.name(), flag));
    }
  }

  private void add(CommandSpec spec, String extension, Flag flag) {
    String name = "--" + flag.name();
    if (spec.optionsMap().containsKey(name)) {
      throw new InputException(
          "'" + extension + "' declares the flag " + name + ", which is taken",
          "Remove its plugin, or give the flag another name");
    }
    OptionSpec option =
        OptionSpec.builder(name)
            .paramLabel(flag.label())
            .description(flag.description().replace("%", "%%"))
            .type(repeatable ? List.class : type)
            .auxiliaryTypes(type)
            .build();
    spec.addOption(option);
    byExtension.put(extension, option);
    byFlag.put(flag.name(), option);
  }

  /** The words of the whole command that these flags were parsed from; none without flags. */
  List<String> command() {
    return byFlag.values().stream()
        .limit(1)
        .map(option -> option.command().root())
        .flatMap(
            root ->
                Stream.concat(
                    Stream.of(root.name()),
                    root.commandLine().getParseResult().originalArgs().stream()))
        .toList();
  }

  /** The texts that were given, by the names of the flags. */
  Map<String, List<String>> texts() {
    Map<String, List<String>> texts = new LinkedHashMap<>();
    byFlag.forEach((name, option) -> texts.put(name, option.originalStringValues()));
    texts.values().removeIf(List::isEmpty);
    return texts;
  }

  /** The values that were given, by the names of the extensions. */
  Map<String, V> given() {
    Map<String, V> values = new LinkedHashMap<>();
    byExtension.forEach(
        (extension, option) -> {
          Object value = option.getValue();
          if (value != null) {
            values.put(extension, type.cast(value));
          }
        });
    return values;
  }
}
