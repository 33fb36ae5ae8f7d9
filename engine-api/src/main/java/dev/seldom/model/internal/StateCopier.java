package dev.seldom.model.internal;

import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * Copies a behavior's state in depth, by reflection. What two places share in the original, they
 * share in the copy. Values and {@link Constants} are not copied. For one thread.
 */
public final class StateCopier {
  /** Objects deeper than this are filled later, so that a long linked list needs no deep stack. */
  private static final int DEEPEST = 100;

  private static final int MOST_KNOWN = 24;

  private final Constants constants;
  private final BiFunction<String, String, RuntimeException> refusal;
  private final IdentityHashMap<Object, Object> twins = new IdentityHashMap<>();
  private final Deque<Object> unfilled = new ArrayDeque<>();
  private @Nullable Field lastField;
  private Shape[] shapes = {};

  /** The elements of a collection are mostly of one class. */
  private @Nullable Class<?> lastValueClass;

  private int depth;

  /** A copier that throws what {@code refusal} makes of a problem and its remedy. */
  public StateCopier(Constants constants, BiFunction<String, String, RuntimeException> refusal) {
    this.refusal = refusal;
    this.constants = constants;
  }

  /** Makes one state equal to another. */
  public void copy(Object from, Object to) {
    twins.clear();
    if (shapeOf(from).kind() != Shape.Kind.VALUE) {
      complete(() -> overwrite(from, to));
    }
  }

  /** After {@link #copy}, what stands in the copy for an object that may refer to the original. */
  public Object counterpart(Object object) {
    return shapeOf(object).kind() == Shape.Kind.VALUE ? object : complete(() -> twin(object));
  }

  private interface Step {
    Object take() throws ReflectiveOperationException;
  }

  private Object complete(Step step) {
    depth = 0;
    try {
      Object result = step.take();
      while (!unfilled.isEmpty()) {
        Object from = unfilled.pop();
        copyFields(from, Objects.requireNonNull(twins.get(from)), false);
      }
      return result;
    } catch (ReflectiveOperationException e) {
      throw uncopyable(
          "an object that refused (" + Objects.requireNonNullElse(e.getCause(), e) + ")");
    }
  }

  private @Nullable Object twinOrNull(@Nullable Object from) throws ReflectiveOperationException {
    return from == null || from.getClass() == lastValueClass ? from : twin(from);
  }

  private Object twin(Object from) throws ReflectiveOperationException {
    Shape shape = shapeOf(from);
    if (shape.kind() == Shape.Kind.VALUE) {
      lastValueClass = shape.type();
      return from;
    }
    Object known = twins.get(from);
    if (known != null || constants.contains(from)) {
      return known != null ? known : from;
    }
    depth++;
    Object to =
        switch (shape.kind()) {
          case ARRAY ->
              fill(
                  from,
                  Array.newInstance(from.getClass().getComponentType(), Array.getLength(from)),
                  false);
          case OBJECT -> fill(from, shape.construct(), false);
          case CONSTRUCTED -> rebuild(from, shape);
          default -> twinFromJdk(from);
        };
    depth--;
    twins.put(from, to);
    return to;
  }

  /** A final field keeps its object, so that is overwritten wherever it can be. */
  private Object overwrite(Object from, Object to) throws ReflectiveOperationException {
    if (!canOverwrite(from, to)) {
      throw uncopyable("a " + from.getClass().getTypeName() + " that cannot be changed in place");
    }
    return fill(from, to, true);
  }

  private boolean canOverwrite(Object from, Object to) {
    return from.getClass() == to.getClass()
        && switch (shapeOf(from).kind()) {
          case ARRAY -> Array.getLength(from) == Array.getLength(to);
          case COLLECTION, MAP -> shapeOf(from).modifiable;
          case OBJECT, CONSTRUCTED -> true;
          default -> false;
        };
  }

  private Object fill(Object from, Object to, boolean inPlace) throws ReflectiveOperationException {
    twins.put(from, to);
    Shape shape = shapeOf(from);
    if (shape.kind() == Shape.Kind.OBJECT && depth > DEEPEST && !inPlace) {
      unfilled.push(from);
      return to;
    }
    copyFields(from, to, inPlace);
    switch (shape.kind()) {
      case ARRAY -> copyElements(from, to);
      case COLLECTION -> refill((Collection<?>) from, to);
      case MAP -> refill((Map<?, ?>) from, to);
      default -> {}
    }
    return to;
  }

  private void copyFields(Object from, Object to, boolean inPlace)
      throws ReflectiveOperationException {
    for (Field field : shapeOf(from).fields) {
      Class<?> type = field.getType();
      if (Modifier.isTransient(field.getModifiers())) {
        if (!inPlace) {
          field.set(to, field.get(from));
        }
      } else if (!Modifier.isFinal(field.getModifiers()) && type == double.class) {
        field.setDouble(to, field.getDouble(from));
      } else if (!Modifier.isFinal(field.getModifiers()) && type == int.class) {
        field.setInt(to, field.getInt(from));
      } else {
        copyField(field, field.get(from), to, inPlace && Modifier.isFinal(field.getModifiers()));
      }
    }
  }

  @SuppressWarnings("ReferenceEquality") // It is about which object, not which value.
  private void copyField(Field field, @Nullable Object value, Object to, boolean keepObject)
      throws ReflectiveOperationException {
    lastField = field;
    Object old = keepObject ? field.get(to) : null;
    if (old != null && value != null) {
      if (old == value || (shapeOf(old).kind() == Shape.Kind.VALUE && old.equals(value))) {
        return;
      }
      boolean own =
          !twins.containsKey(value) && !constants.contains(value) && !constants.contains(old);
      if (own && canOverwrite(value, old)) {
        fill(value, old, true);
        return;
      }
    }
    Object twin = twinOrNull(value);
    if (!keepObject || twin != old) {
      field.set(to, twin);
    }
  }

  private void copyElements(Object from, Object to) throws ReflectiveOperationException {
    if (from instanceof Object[] source && to instanceof Object[] target) {
      for (int i = 0; i < source.length; i++) {
        target[i] = twinOrNull(source[i]);
      }
    } else {
      System.arraycopy(from, 0, to, 0, Array.getLength(from));
    }
  }

  @SuppressWarnings("unchecked") // A twin has the class of its original.
  private void refill(Collection<?> from, Object to) throws ReflectiveOperationException {
    Collection<@Nullable Object> target = (Collection<@Nullable Object>) to;
    target.clear();
    for (Object element : from) {
      target.add(twinOrNull(element));
    }
  }

  @SuppressWarnings("unchecked") // A twin has the class of its original.
  private void refill(Map<?, ?> from, Object to) throws ReflectiveOperationException {
    Map<@Nullable Object, @Nullable Object> target = (Map<@Nullable Object, @Nullable Object>) to;
    target.clear();
    for (Map.Entry<?, ?> entry : from.entrySet()) {
      target.put(twinOrNull(entry.getKey()), twinOrNull(entry.getValue()));
    }
  }

  /** A record or lambda is shared unless something in it had to be copied. */
  @SuppressWarnings("ReferenceEquality")
  private Object rebuild(Object from, Shape shape) throws ReflectiveOperationException {
    @Nullable Object[] values = new Object[shape.fields.length];
    boolean changed = false;
    for (int i = 0; i < values.length; i++) {
      lastField = shape.fields[i];
      Object value = shape.fields[i].get(from);
      values[i] = twinOrNull(value);
      changed |= values[i] != value;
    }
    // One of its parts may have led back to it.
    Object known = twins.get(from);
    return known != null ? known : changed ? shape.construct(values) : from;
  }

  private Object twinFromJdk(Object from) throws ReflectiveOperationException {
    if (from instanceof PriorityQueue<?> heap) {
      return fill(from, new PriorityQueue<>(heap.comparator()), false);
    } else if (from.getClass() == ArrayDeque.class) {
      return fill(from, new ArrayDeque<>(((ArrayDeque<?>) from).size() + 3), false);
    } else if (from.getClass() == ArrayList.class) {
      return fill(from, new ArrayList<>(), false);
    } else if (shapeOf(from).modifiable) {
      return fill(from, from.getClass().getMethod("clone").invoke(from), false);
    } else if (from instanceof BitSet bits) {
      return bits.clone();
    } else if (from instanceof Optional<?> optional) {
      return Optional.ofNullable(twinOrNull(optional.orElse(null)));
    } else if (from instanceof List<?> && isFixed(from)) {
      List<?> list = (List<?>) fill(from, new ArrayList<>(), false);
      return from.getClass().getName().contains("Immutable")
          ? Collections.unmodifiableList(list)
          : list;
    } else if (from instanceof Set<?> && isFixed(from)) {
      return fill(from, new LinkedHashSet<>(), false);
    } else if (from instanceof Map<?, ?> && isFixed(from)) {
      return fill(from, new LinkedHashMap<>(), false);
    }
    throw uncopyable("a " + from.getClass().getTypeName());
  }

  /** A state has few classes, and a look-up by class is slow beside a short scan. */
  private Shape shapeOf(Object object) {
    Class<?> type = object.getClass();
    for (Shape shape : shapes) {
      if (shape.type() == type) {
        return shape;
      }
    }
    Shape shape = Shape.of(object);
    if (shapes.length < MOST_KNOWN) {
      shapes = Arrays.copyOf(shapes, shapes.length + 1);
      shapes[shapes.length - 1] = shape;
    }
    return shape;
  }

  /** Those of {@code List.of}, {@code Arrays.asList} and their like, which are views of nothing. */
  private static boolean isFixed(Object collection) {
    return collection
        .getClass()
        .getName()
        .matches("java\\.util\\.(ImmutableCollections|Arrays)\\$.*|.*\\$(Empty|Singleton).*");
  }

  private RuntimeException uncopyable(String what) {
    Field field = lastField;
    String place =
        field == null
            ? ""
            : " at or near " + field.getDeclaringClass().getSimpleName() + "." + field.getName();
    return refusal.apply(
        "the behavior's state cannot be copied, as it holds " + what + place,
        "Keep to numbers, arrays, collections, records and classes of your own, and take all chance"
            + " from the scheduler; or declare the field transient, or write the method copy");
  }
}
