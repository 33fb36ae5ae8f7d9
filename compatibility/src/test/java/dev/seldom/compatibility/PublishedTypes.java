package dev.seldom.compatibility;

import static java.lang.reflect.Modifier.isFinal;
import static java.lang.reflect.Modifier.isProtected;
import static java.lang.reflect.Modifier.isPublic;
import static java.lang.reflect.Modifier.isStatic;

import com.google.common.reflect.TypeToken;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** The promises that a checkout's public types make to code that is compiled against them. */
final class PublishedTypes {
  /** The artifact that most programs depend on. */
  private static final String LIBRARY = "seldom";

  /** The interfaces that only Seldom implements, which may therefore gain abstract methods. */
  private static final Set<String> IMPLEMENTED_BY_THE_ENGINE =
      Set.of(
          "dev.seldom.model.Scheduler",
          "dev.seldom.parts.Context",
          "dev.seldom.run.Comparison",
          "dev.seldom.run.Progress",
          "dev.seldom.run.Result",
          "dev.seldom.sim.Chain",
          "dev.seldom.sim.Kernel",
          "dev.seldom.sim.Simulator",
          "dev.seldom.sim.Trajectory",
          "dev.seldom.spi.BatchRunner$Job",
          "dev.seldom.spi.BatchRunner$Order",
          "dev.seldom.spi.Budget",
          "dev.seldom.spi.Extensions",
          "dev.seldom.spi.Pilot",
          "dev.seldom.spi.Registry",
          "dev.seldom.spi.Task");

  private PublishedTypes() {}

  /** For a release: each type comes with its own artifact, and perhaps with the library. */
  static Promises promised(Path root, ClassLoader loader)
      throws IOException, ReflectiveOperationException {
    return describe(root, loader, false);
  }

  /** As {@link #promised}, with every artifact that brings a type, so that a type may move down. */
  static Promises offered(Path root, ClassLoader loader)
      throws IOException, ReflectiveOperationException {
    return describe(root, loader, true);
  }

  private static Promises describe(Path root, ClassLoader loader, boolean everyArtifact)
      throws IOException, ReflectiveOperationException {
    Artifacts artifacts = new Artifacts(root);
    Promises promises = new Promises();
    for (String home : artifacts.names()) {
      List<String> bringers =
          artifacts.names().stream()
              .filter(other -> everyArtifact || other.equals(home) || other.equals(LIBRARY))
              .filter(other -> artifacts.brings(other, home))
              .toList();
      for (String name : artifacts.types(home)) {
        Class<?> type = Class.forName(name, false, loader);
        if (isPublic(type.getModifiers())) {
          bringers.forEach(artifact -> promises.add(name, "comes with " + artifact));
          addWithNested(type, promises);
        }
      }
    }
    return promises;
  }

  private static void addWithNested(Class<?> type, Promises promises)
      throws ReflectiveOperationException {
    String name = type.getName();
    boolean extensible = isExtensible(type);
    promises.add(name, "is " + kind(type) + Signatures.of(type.getTypeParameters()));
    if (extensible) {
      promises.add(name, Promises.EXTENSIBLE);
    }
    for (TypeToken<?> supertype : TypeToken.of(type).getTypes()) {
      if (isPublishedSupertype(supertype.getRawType(), type)) {
        promises.add(name, "extends " + Signatures.of(supertype.getType()));
      }
    }
    new Signatures(type, extensible).members().forEach(member -> promises.add(name, member));
    for (Class<?> nested : type.getDeclaredClasses()) {
      if (Signatures.isVisible(nested.getModifiers(), extensible)) {
        addWithNested(nested, promises);
      }
    }
  }

  private static String kind(Class<?> type) {
    int modifiers = type.getModifiers();
    boolean inner = type.isMemberClass() && !isStatic(modifiers);
    return (isProtected(modifiers) ? "protected " : "")
        + (inner ? "inner " : "")
        + (type.isInterface() ? "interface" : "class");
  }

  private static boolean isExtensible(Class<?> type) {
    if (isFinal(type.getModifiers()) || type.isSealed()) {
      return false;
    }
    return type.isInterface()
        ? !IMPLEMENTED_BY_THE_ENGINE.contains(type.getName())
        : Stream.of(type.getDeclaredConstructors())
            .anyMatch(constructor -> Signatures.isVisible(constructor.getModifiers(), true));
  }

  private static boolean isPublishedSupertype(Class<?> supertype, Class<?> type) {
    return supertype != type
        && supertype != Object.class
        && isPublic(supertype.getModifiers())
        && !supertype.getName().contains(".internal.");
  }
}
