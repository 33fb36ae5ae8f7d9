package dev.seldom.model.internal;

import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What {@link StateCopier} needs to know of a class: how to read its objects, and make others. */
public final class Shape {
  /** How the objects of a class are copied. */
  public enum Kind {
    /** They never change, so copies share them. */
    VALUE,
    ARRAY,
    COLLECTION,
    MAP,
    /** Its fields can be read and assigned to. */
    OBJECT,
    /** A record or a lambda, whose fields only its constructor can set. */
    CONSTRUCTED,
    /** One of the JDK's other classes, whose fields are hidden. */
    CLOSED
  }

  private static final List<Class<?>> IMMUTABLE =
      List.of(
          String.class,
          Boolean.class,
          Character.class,
          Byte.class,
          Short.class,
          Integer.class,
          Long.class,
          Float.class,
          Double.class,
          BigDecimal.class,
          BigInteger.class,
          Enum.class,
          Class.class,
          OptionalInt.class,
          OptionalLong.class,
          OptionalDouble.class,
          java.util.UUID.class);

  private static final ClassValue<Shape> SHAPES =
      new ClassValue<>() {
        @Override
        protected Shape computeValue(Class<?> type) {
          return new Shape(type);
        }
      };

  private final Class<?> type;
  private final Kind kind;
  final Field[] fields;

  /** Whether it is one of the JDK's own collections, as opposed to its views and immutable ones. */
  final boolean modifiable;

  /** Found on first use. Threads may race to store equal ones. */
  private volatile @Nullable Constructor<?> constructor;

  private Shape(Class<?> type) {
    this.type = type;
    fields = fieldsOf(type).toArray(Field[]::new);
    kind = kindOf(type);
    modifiable =
        (kind == Kind.COLLECTION || kind == Kind.MAP)
            && (Cloneable.class.isAssignableFrom(type)
                || PriorityQueue.class.isAssignableFrom(type));
  }

  public static Shape of(Object object) {
    return SHAPES.get(object.getClass());
  }

  public static Shape ofClass(Class<?> type) {
    return SHAPES.get(type);
  }

  Class<?> type() {
    return type;
  }

  public Kind kind() {
    return kind;
  }

  /** The instance fields that can be read, inherited ones included. */
  public List<Field> fields() {
    return List.of(fields);
  }

  /** A field's value in an object, or a static field's if the object is null. */
  public static @Nullable Object read(Field field, @Nullable Object holder) {
    try {
      return field.get(holder);
    } catch (IllegalAccessException e) {
      throw new LinkageError(field + " was made accessible", e);
    }
  }

  /** Whether a class shows its fields, as the JDK's do not. */
  public static boolean isOpen(@Nullable Class<?> type) {
    // Spark has the JVM open some of the JDK's packages, whose transient fields do hold state.
    return type != null
        && type.getClassLoader() != null
        && type.getModule().isOpen(type.getPackageName(), Shape.class.getModule());
  }

  /** A new object: of these values if it is {@link Kind#CONSTRUCTED}, or else with empty fields. */
  Object construct(@Nullable Object... values) throws ReflectiveOperationException {
    Constructor<?> known = constructor;
    if (known == null) {
      known = findConstructor();
      constructor = known;
    }
    return known.newInstance(values);
  }

  private static List<Field> fieldsOf(Class<?> type) {
    List<Field> fields = new ArrayList<>();
    for (Class<?> level = type; isOpen(level) && !level.isArray(); level = level.getSuperclass()) {
      Stream.of(level.getDeclaredFields())
          .filter(field -> !Modifier.isStatic(field.getModifiers()) && field.trySetAccessible())
          .forEach(fields::add);
    }
    return fields;
  }

  private static Kind kindOf(Class<?> type) {
    if (isValue(type, new HashSet<>())) {
      return Kind.VALUE;
    } else if (type.isArray()) {
      return Kind.ARRAY;
    }
    if (type.isInterface()) {
      return Kind.CLOSED;
    }
    Class<?> base = type;
    while (isOpen(base)) {
      base = base.getSuperclass();
    }
    if (base == Object.class || base == Record.class || isSkeleton(base)) {
      return type.isRecord() || type.isHidden() ? Kind.CONSTRUCTED : Kind.OBJECT;
    } else if (Map.class.isAssignableFrom(base)) {
      return Kind.MAP;
    }
    return Collection.class.isAssignableFrom(base) ? Kind.COLLECTION : Kind.CLOSED;
  }

  /** Such as {@code AbstractList}, which leaves all state to its subclass. */
  private static boolean isSkeleton(Class<?> base) {
    return base == Number.class || base.getName().startsWith("java.util.Abstract");
  }

  /** Whether no object of exactly this class can change, nor anything that it holds. */
  private static boolean isValue(Class<?> type, Set<Class<?>> assumed) {
    if (type.isPrimitive() || type == Object.class || !assumed.add(type) || isKnownValue(type)) {
      return true;
    } else if (!isOpen(type) || type.isArray()) {
      // The JDK's own comparators and functions hold no state.
      return type.isHidden() || Comparator.class.isAssignableFrom(type);
    }
    Class<?> parent = type.getSuperclass();
    return (parent == Record.class || (parent != null && isValue(parent, assumed)))
        && fieldsOf(type).stream().allMatch(field -> isConstant(field, assumed));
  }

  private static boolean isConstant(Field field, Set<Class<?>> assumed) {
    Class<?> held = field.getType();
    boolean exact = Modifier.isFinal(held.getModifiers()) && !held.isArray();
    return Modifier.isFinal(field.getModifiers())
        && (isKnownValue(held) || (exact && isValue(held, assumed)));
  }

  private static boolean isKnownValue(Class<?> type) {
    return IMMUTABLE.stream().anyMatch(known -> known.isAssignableFrom(type))
        || type.getPackageName().equals("java.time")
        || isShared(type);
  }

  private static boolean isShared(@Nullable Class<?> type) {
    return type != null
        && (type.isAnnotationPresent(Shared.class)
            || isShared(type.getSuperclass())
            || Stream.of(type.getInterfaces()).anyMatch(Shape::isShared));
  }

  private Constructor<?> findConstructor() {
    try {
      Constructor<?> found =
          kind == Kind.OBJECT
              ? bareConstructor(type)
              : type.getDeclaredConstructor(
                  Stream.of(fields).map(Field::getType).toArray(Class<?>[]::new));
      found.setAccessible(true);
      return found;
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("No way to make a " + type.getName(), e);
    }
  }

  /** One that runs none of the class's code. The JDK keeps this for libraries that serialise. */
  private static Constructor<?> bareConstructor(Class<?> type) throws ReflectiveOperationException {
    Class<?> factory = Class.forName("sun.reflect.ReflectionFactory");
    return (Constructor<?>)
        factory
            .getMethod("newConstructorForSerialization", Class.class, Constructor.class)
            .invoke(
                factory.getMethod("getReflectionFactory").invoke(null),
                type,
                Object.class.getConstructor());
  }
}
