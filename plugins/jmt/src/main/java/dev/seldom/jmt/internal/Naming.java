package dev.seldom.jmt.internal;

import java.util.Set;

/** The names that JMT's nodes and classes bear in the model file. */
final class Naming {
  private static final Set<String> RESERVED =
      Set.of("total", "and", "or", "not", "true", "false", "<<");

  private final boolean hasClasses;

  Naming(Simulation simulation) {
    hasClasses = simulation.classes().size() > 1;
  }

  /** A model with one class needs to name none. */
  boolean hasClasses() {
    return hasClasses;
  }

  /** The name as a YAML scalar. */
  static String of(JsimNode node) {
    return YamlText.scalar(plain(node));
  }

  static String plain(JsimNode node) {
    String name = node.name().strip();
    return RESERVED.contains(name) ? name + " station" : name;
  }

  /** The {@code class} entry to add to a flow mapping, if the class is given and needs naming. */
  String classEntry(String customers) {
    return hasClasses && !customers.isEmpty() ? ", class: " + YamlText.scalar(customers) : "";
  }

  /**
   * The expression for the number of a class's customers at a place; of all, if the class is empty.
   */
  String count(String place, String customers) {
    String name = hasClasses && !customers.isEmpty() ? place + "." + customers.strip() : place;
    if (name.matches("[A-Za-z][\\w .]*")) {
      return YamlText.scalar(name);
    }
    String quote = name.contains("'") ? "`" : "'";
    return YamlText.scalar(quote + name + quote);
  }
}
