package dev.seldom.model.internal;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The objects that belong to a behavior rather than to one run: all that can be reached from its
 * fields, and from the static fields of its classes. Copies of a state share them.
 */
public final class Constants {
  private final Set<Object> objects = Collections.newSetFromMap(new IdentityHashMap<>());
  private final Set<Class<?>> nests = new HashSet<>();
  private final Deque<Object> pending = new ArrayDeque<>();

  public Constants(Object behavior) {
    add(behavior);
    addStatics(behavior.getClass());
    while (!pending.isEmpty()) {
      enter(pending.pop());
    }
  }

  public boolean contains(Object object) {
    return objects.contains(object);
  }

  private void add(@Nullable Object object) {
    if (object == null) {
      return;
    }
    if (Shape.of(object).kind() != Shape.Kind.VALUE && objects.add(object)) {
      pending.push(object);
    }
    addStatics(object.getClass());
  }

  private void enter(Object object) {
    if (object instanceof Object[] elements) {
      Arrays.asList(elements).forEach(this::add);
    } else if (object instanceof Collection<?> elements) {
      elements.forEach(this::add);
    } else if (object instanceof Map<?, ?> map) {
      map.keySet().forEach(this::add);
      map.values().forEach(this::add);
    }
    Shape.of(object).fields().forEach(field -> add(Shape.read(field, object)));
  }

  private void addStatics(Class<?> type) {
    if (!Shape.isOpen(type) || !nests.add(type.getNestHost())) {
      return;
    }
    for (Class<?> member : type.getNestMembers()) {
      for (Field field : member.getDeclaredFields()) {
        if (Modifier.isStatic(field.getModifiers())
            && !field.getType().isPrimitive()
            && field.trySetAccessible()) {
          add(Shape.read(field, null));
        }
      }
    }
  }
}
