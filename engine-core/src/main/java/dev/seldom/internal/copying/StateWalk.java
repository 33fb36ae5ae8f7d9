package dev.seldom.internal.copying;

import dev.seldom.model.Distribution;
import dev.seldom.model.Expr;
import dev.seldom.model.internal.Shape;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Finds the parts of a behavior's state, through nested objects, arrays and collections. */
final class StateWalk {
  /** These two bound the cost for a large table or a long linked list. */
  private static final int MOST_ELEMENTS = 512;

  private static final int DEEPEST = 12;

  private final Map<String, StatePart> parts = new LinkedHashMap<>();
  private final Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
  private final Queue<Visit> pending = new ArrayDeque<>();

  private record Visit(Object object, String path, String name, int depth) {}

  private StateWalk() {}

  /** The parts by their paths, the shallowest first. Transient fields are left out. */
  static Map<String, StatePart> partsOf(Object state) {
    StateWalk walk = new StateWalk();
    String name = state.getClass().isArray() ? "state" : state.getClass().getSimpleName();
    walk.add("", new StatePart(name, state, () -> state, null), 0);
    while (!walk.pending.isEmpty()) {
      walk.enter(walk.pending.remove());
    }
    return walk.parts;
  }

  private void add(String path, StatePart part, int depth) {
    parts.put(path, part);
    Object value = part.reader().get();
    if (value != null && depth < DEEPEST && hasParts(value) && seen.add(value)) {
      pending.add(new Visit(value, path, part.name(), depth + 1));
    }
  }

  private void enter(Visit visit) {
    Object object = visit.object();
    if (object.getClass().isArray()) {
      addElementsOfArray(visit);
    } else if (object instanceof Map<?, ?> map) {
      map.entrySet().stream()
          .limit(MOST_ELEMENTS)
          .forEach(entry -> addElement(visit, label(entry.getKey()), entry.getValue()));
    } else if (object instanceof Collection<?> collection) {
      List<?> elements = collection.stream().limit(MOST_ELEMENTS).toList();
      for (int i = 0; i < elements.size(); i++) {
        addElement(visit, Integer.toString(i), elements.get(i));
      }
    }
    for (Class<?> type = object.getClass(); Shape.isOpen(type); type = type.getSuperclass()) {
      for (Field field : type.getDeclaredFields()) {
        addField(visit, field);
      }
    }
  }

  private void addElementsOfArray(Visit visit) {
    Object array = visit.object();
    boolean primitive = array.getClass().getComponentType().isPrimitive();
    for (int i = 0; i < Math.min(MOST_ELEMENTS, Array.getLength(array)); i++) {
      int index = i;
      Consumer<Object> writer = primitive ? value -> Array.set(array, index, value) : null;
      StatePart part =
          new StatePart(visit.name() + "[]", array, () -> Array.get(array, index), writer);
      add(visit.path() + "[" + i + "]", part, visit.depth());
    }
  }

  private void addElement(Visit visit, String key, @Nullable Object element) {
    StatePart part = new StatePart(visit.name() + "[]", visit.object(), () -> element, null);
    add(visit.path() + "[" + key + "]", part, visit.depth());
  }

  private void addField(Visit visit, Field field) {
    int modifiers = field.getModifiers();
    boolean skipped =
        Modifier.isStatic(modifiers) || Modifier.isTransient(modifiers) || field.isSynthetic();
    if (skipped || !field.trySetAccessible()) {
      return;
    }
    Object holder = visit.object();
    boolean writable = field.getType().isPrimitive() && !Modifier.isFinal(modifiers);
    Consumer<Object> writer = writable ? value -> write(field, holder, value) : null;
    String step = "." + field.getName();
    StatePart part =
        new StatePart(visit.name() + step, holder, () -> Shape.read(field, holder), writer);
    add(visit.path() + step, part, visit.depth());
  }

  /** A value as text, without what is in its fields. The length of an array is only capacity. */
  static String summary(@Nullable Object value) {
    if (value instanceof Map<?, ?> map) {
      List<String> entries = new ArrayList<>();
      map.forEach((key, entry) -> entries.add(label(key) + "=" + label(entry)));
      return entries.stream().sorted().toList().toString();
    } else if (value instanceof Collection<?> collection) {
      List<String> labels = collection.stream().map(StateWalk::label).toList();
      boolean ordered = value instanceof List || value instanceof Deque;
      return (ordered ? labels : labels.stream().sorted().toList()).toString();
    }
    return label(value);
  }

  private static String label(@Nullable Object value) {
    if (value == null) {
      return "null";
    }
    String type = value.getClass().getName();
    if (hasParts(value)) {
      return type;
    }
    // What does not describe itself prints its identity, which differs between equal copies.
    String text = value.toString();
    return text.startsWith(type + "@") ? type : text;
  }

  private static boolean hasParts(Object value) {
    if (value instanceof Enum || value instanceof Distribution || value instanceof Expr) {
      return false;
    }
    return value.getClass().isArray()
        || value instanceof Collection
        || value instanceof Map
        || Shape.isOpen(value.getClass());
  }

  static void write(Field field, Object holder, @Nullable Object value) {
    try {
      field.set(holder, value);
    } catch (IllegalAccessException e) {
      throw new LinkageError(field + " was made accessible", e);
    }
  }
}
