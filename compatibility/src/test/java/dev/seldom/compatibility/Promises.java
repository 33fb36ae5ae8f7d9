package dev.seldom.compatibility;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** What users may rely on: facts about subjects, such as the members of each type. */
final class Promises {
  static final String ABSTRACT = "abstract ";
  static final String FINAL = "final ";
  static final String PROTECTED = "protected ";
  static final String EXTENSIBLE = "can be extended";

  private static final String INDENT = "  ";

  private final Map<String, Set<String>> facts = new TreeMap<>();

  /** Reads subjects, each followed by its facts, which are indented. */
  static Promises read(Path file) throws IOException {
    Promises promises = new Promises();
    String subject = "";
    for (String line : Files.readAllLines(file)) {
      if (line.startsWith(INDENT)) {
        promises.add(subject, line.substring(INDENT.length()));
      } else {
        subject = line;
      }
    }
    return promises;
  }

  void write(Path file) throws IOException {
    StringBuilder text = new StringBuilder();
    for (String subject : facts.keySet()) {
      text.append(subject).append('\n');
      about(subject).forEach(fact -> text.append(INDENT).append(fact).append('\n'));
    }
    Files.writeString(file, text);
  }

  void add(String subject, String fact) {
    facts.computeIfAbsent(subject, key -> new TreeSet<>()).add(fact);
  }

  /** Takes over those facts of an earlier release that begin like this. */
  void keep(Promises earlier, String beginning) {
    for (String subject : earlier.facts.keySet()) {
      earlier.about(subject).stream()
          .filter(fact -> fact.startsWith(beginning))
          .forEach(fact -> add(subject, fact));
    }
  }

  Set<String> about(String subject) {
    return facts.getOrDefault(subject, Set.of());
  }

  /** How a later version fails those who rely on this one. */
  List<String> brokenBy(Promises later) {
    List<String> breaks = new ArrayList<>();
    for (String subject : facts.keySet()) {
      Set<String> before = about(subject);
      Set<String> now = later.about(subject);
      if (now.isEmpty()) {
        breaks.add(subject + " is gone");
        continue;
      }
      before.stream()
          .filter(fact -> now.stream().noneMatch(present -> keeps(present, fact)))
          .forEach(fact -> breaks.add(subject + " has lost: " + fact));
      if (before.contains(EXTENSIBLE)) {
        now.stream()
            .filter(fact -> fact.contains(ABSTRACT) && !before.contains(fact))
            .forEach(fact -> breaks.add(subject + " makes its subtypes add: " + fact));
      }
    }
    return breaks;
  }

  /** A member may drop a restriction, but not gain one. */
  private static boolean keeps(String present, String promised) {
    String rest = present;
    String wanted = promised;
    for (String restriction : List.of(PROTECTED, ABSTRACT, FINAL)) {
      if (wanted.startsWith(restriction)) {
        wanted = wanted.substring(restriction.length());
        rest = rest.startsWith(restriction) ? rest.substring(restriction.length()) : rest;
      }
    }
    return rest.equals(wanted);
  }
}
