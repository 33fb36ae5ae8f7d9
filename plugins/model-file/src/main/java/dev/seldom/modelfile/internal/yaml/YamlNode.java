package dev.seldom.modelfile.internal.yaml;

import java.util.List;
import java.util.Map;

/** A YAML value. Scalars stay text, so that {@code 1e-3} and {@code "1e-3"} mean the same. */
sealed interface YamlNode {
  /** Nothing after the colon, {@code null} or {@code ~}. */
  record Empty() implements YamlNode {}

  /** A text, whose first character is at this line and column, both counted from 0. */
  record Scalar(String text, int line, int column) implements YamlNode {}

  record Items(List<Entry> items) implements YamlNode {}

  record Entries(Map<String, Entry> entries) implements YamlNode {}

  /** A value with the line of its key, or of its place in a list. */
  record Entry(int line, YamlNode node) {}
}
