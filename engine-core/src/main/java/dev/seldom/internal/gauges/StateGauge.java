package dev.seldom.internal.gauges;

import dev.seldom.model.Behavior;
import dev.seldom.model.Gauge;
import dev.seldom.model.State;
import dev.seldom.model.internal.Shape;
import java.io.Serializable;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A number that lies somewhere in a behavior's state. It reads 0 where the way to it is cut off, as
 * by an empty queue.
 */
public final class StateGauge implements Gauge {
  private final Behavior<?, ?> behavior;
  private final Step[] path;
  private final Form form;
  private final boolean real;

  /** Takes the path from the state to a number, a flag, or something that has a size. */
  StateGauge(Behavior<?, ?> behavior, List<Step> path, Form form, boolean real) {
    this.real = real;
    this.behavior = behavior;
    this.path = path.toArray(Step[]::new);
    this.form = form;
  }

  public Form form() {
    return form;
  }

  /**
   * Its way into the state, such as {@code queues[1].bytes}, if it is a whole number in a field.
   */
  public Optional<String> nameOfCount() {
    if (real || path.length == 0 || !(path[path.length - 1] instanceof Member)) {
      return Optional.empty();
    }
    String name =
        Stream.of(path)
            .map(
                step ->
                    step instanceof Element at
                        ? "[" + at.index() + "]"
                        : "." + ((Member) step).name)
            .collect(Collectors.joining());
    return Optional.of(name.startsWith(".") ? name.substring(1) : name);
  }

  /** One step into an object. */
  interface Step extends Serializable {
    @Nullable Object take(Object from);
  }

  /** What is made of the number. A moment in time only tells something beside the present. */
  public enum Form {
    VALUE,
    TIME_UNTIL,
    TIME_SINCE
  }

  @Override
  public double read(State state) {
    Object at = state.of(behavior);
    for (int i = 0; i < path.length && at != null; i++) {
      at = path[i].take(at);
    }
    double value = at == null ? Double.NaN : numberOf(at);
    if (!Double.isFinite(value)) {
      return 0;
    }
    return switch (form) {
      case VALUE -> value;
      case TIME_UNTIL -> Math.max(0, value - state.time());
      case TIME_SINCE -> Math.max(0, state.time() - value);
    };
  }

  @SuppressWarnings("EnumOrdinal") // Any numbering of the constants tells them apart.
  private static double numberOf(Object value) {
    if (value instanceof Number number) {
      return number.doubleValue();
    } else if (value instanceof ArrayDeque<?> queue) {
      return queue.size();
    } else if (value instanceof Collection<?> collection) {
      return collection.size();
    } else if (value instanceof Map<?, ?> map) {
      return map.size();
    } else if (value instanceof Boolean flag) {
      return flag ? 1 : 0;
    } else if (value instanceof int[] counts) {
      return Arrays.stream(counts).asDoubleStream().sum();
    } else if (value instanceof long[] counts) {
      return Arrays.stream(counts).asDoubleStream().sum();
    } else if (value instanceof double[] amounts) {
      return Arrays.stream(amounts).sum();
    } else if (value instanceof boolean[] flags) {
      return (double) IntStream.range(0, flags.length).filter(i -> flags[i]).count();
    }
    return value instanceof Enum<?> constant ? constant.ordinal() : Double.NaN;
  }

  /** Into a field. */
  static final class Member implements Step {
    private final Class<?> owner;
    private final String name;
    private transient @Nullable Field field;

    Member(Field field) {
      owner = field.getDeclaringClass();
      name = field.getName();
      this.field = field;
    }

    @Override
    public @Nullable Object take(Object from) {
      if (!owner.isInstance(from)) {
        return null;
      }
      if (field == null) {
        field = Shape.of(from).fields().stream().filter(this::isMine).findFirst().orElseThrow();
      }
      return Shape.read(field, from);
    }

    private boolean isMine(Field other) {
      return other.getDeclaringClass() == owner && other.getName().equals(name);
    }
  }

  /** To an element of an array or a list, or to the head of any other collection. */
  record Element(int index) implements Step {
    @Override
    public @Nullable Object take(Object from) {
      // Classes first: testing one object for several interfaces is slow, above all on two threads.
      if (from instanceof Object[] array) {
        return index < array.length ? array[index] : null;
      } else if (from instanceof ArrayDeque<?> queue) {
        return queue.peek();
      } else if (from instanceof List<?> list) {
        return index < list.size() ? list.get(index) : null;
      } else if (from instanceof Collection<?> collection) {
        return collection.isEmpty() ? null : collection.iterator().next();
      }
      return from.getClass().isArray() && index < Array.getLength(from)
          ? Array.get(from, index)
          : null;
    }
  }
}
