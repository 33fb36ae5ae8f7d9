package dev.seldom.internal.copying;

import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A field or an element within one state of a behavior.
 *
 * @param name the way to it without indices, such as {@code Link.queue[].born}
 * @param holder the object, array or collection that it is in
 * @param writer null unless it is a number or a flag that can be assigned to
 */
record StatePart(
    String name,
    Object holder,
    Supplier<@Nullable Object> reader,
    @Nullable Consumer<Object> writer) {

  /** Its present value, as text that is equal for equal values in different states. */
  String value() {
    return StateWalk.summary(reader.get());
  }

  boolean isWritable() {
    return writer != null;
  }

  /** Adds to a number or flips a flag, and gives the way to undo that. */
  Runnable perturb(int amount) {
    Consumer<Object> assign = writer;
    Object old = reader.get();
    if (assign == null || old == null) {
      return () -> {};
    }
    assign.accept(shifted(old, amount));
    return () -> assign.accept(old);
  }

  private static Object shifted(Object value, int amount) {
    if (value instanceof Boolean flag) {
      return !flag;
    } else if (value instanceof Double number) {
      return Double.isFinite(number) ? number + amount : amount;
    } else if (value instanceof Float number) {
      return Float.isFinite(number) ? number + amount : amount;
    } else if (value instanceof Long number) {
      return number + amount;
    } else if (value instanceof Short number) {
      return (short) (number + amount);
    } else if (value instanceof Byte number) {
      return (byte) (number + amount);
    } else if (value instanceof Character letter) {
      return (char) (letter + amount);
    }
    return (Integer) value + amount;
  }
}
