package dev.seldom.parts;

import dev.seldom.model.Expr;
import dev.seldom.model.InputException;
import java.util.ArrayList;
import java.util.List;

/** A part in its place in an {@link Assembly}. */
public final class Node {
  final Assembly assembly;
  final Part<?> part;
  final List<Node> inputs = new ArrayList<>();
  final List<Node> outputs = new ArrayList<>();
  private final String name;
  private final int index;

  Node(Assembly assembly, String name, int index, Part<?> part) {
    this.assembly = assembly;
    this.name = name;
    this.index = index;
    this.part = part;
  }

  public String name() {
    return name;
  }

  /** Its number in the order of adding, from 0. */
  public int index() {
    return index;
  }

  /** Joins an output of this node to an input of the next, and gives the next. */
  public Node to(Node next) {
    assembly.requireOpen(next);
    boolean stores = part instanceof Store;
    if (stores && !next.part.pulls()) {
      throw new InputException(
          "'"
              + name
              + "' keeps its items until they are taken, which '"
              + next.name
              + "' does not do",
          "Put a link between them");
    } else if (!stores && next.part.pulls()) {
      throw new InputException(
          "'"
              + next.name
              + "' takes its items when it is ready, but '"
              + name
              + "' cannot keep them",
          "Put a queue between them");
    } else if (stores && !outputs.isEmpty()) {
      throw new InputException(
          "'" + name + "' is joined to two parts", "Let one part take its items");
    }
    outputs.add(next);
    next.inputs.add(this);
    return next;
  }

  /** The questions about the items that leave this node or are lost in it. */
  public Traffic traffic() {
    return new Traffic(assembly, this, null);
  }

  /** How much it holds now. A queue counts in the unit of its limit. */
  public Expr level() {
    return assembly.gauge(name, Wiring.levelOf(index));
  }
}
