package dev.seldom.compatibility;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.xpath.XPathExpressionException;
import javax.xml.xpath.XPathFactory;
import javax.xml.xpath.XPathNodes;
import org.w3c.dom.Document;
import org.xml.sax.SAXException;

/** The Maven modules of a checkout: the types that each publishes, and what each brings along. */
final class Artifacts {
  private static final String COMPILE_DEPENDENCIES =
      "/project/dependencies/dependency[(not(scope) or scope='compile') and not(optional='true')]";

  private final Map<String, Path> folders = new HashMap<>();
  private final Map<String, List<String>> dependencies = new HashMap<>();

  Artifacts(Path root) throws IOException {
    for (String module : select(root, "/project/modules/module")) {
      if (!module.startsWith("examples") && !module.equals("benchmarks")) {
        Path folder = root.resolve(module);
        String name = select(folder, "/project/artifactId").get(0);
        folders.put(name, folder);
        dependencies.put(name, select(folder, COMPILE_DEPENDENCIES + "/artifactId"));
      }
    }
  }

  Set<String> names() {
    return folders.keySet();
  }

  /** Whether code that depends on one artifact compiles against the other. */
  boolean brings(String artifact, String other) {
    return artifact.equals(other)
        || dependencies.getOrDefault(artifact, List.of()).stream()
            .anyMatch(dependency -> brings(dependency, other));
  }

  /** The names of an artifact's top-level types outside {@code internal} packages. */
  List<String> types(String artifact) throws IOException {
    Path sources = folders.get(artifact).resolve("src/main/java");
    if (!Files.isDirectory(sources)) {
      return List.of();
    }
    try (Stream<Path> files = Files.walk(sources)) {
      return files
          .map(file -> sources.relativize(file).toString().replaceAll("[/\\\\]", "."))
          .filter(name -> name.endsWith(".java") && !name.endsWith("-info.java"))
          .map(name -> name.substring(0, name.length() - ".java".length()))
          .filter(name -> !name.contains(".internal."))
          .toList();
    }
  }

  private static List<String> select(Path folder, String path) throws IOException {
    try {
      Document pom =
          DocumentBuilderFactory.newInstance()
              .newDocumentBuilder()
              .parse(folder.resolve("pom.xml").toFile());
      List<String> texts = new ArrayList<>();
      XPathFactory.newInstance()
          .newXPath()
          .evaluateExpression(path, pom, XPathNodes.class)
          .forEach(node -> texts.add(node.getTextContent()));
      return texts;
    } catch (ParserConfigurationException | SAXException | XPathExpressionException e) {
      throw new IOException("the pom in " + folder + " cannot be read", e);
    }
  }
}
