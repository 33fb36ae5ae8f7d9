package dev.seldom.internal.checkpoint;

import dev.seldom.model.Described;
import dev.seldom.model.Distribution;
import dev.seldom.model.Expr;
import dev.seldom.model.Signal;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A digest of values alone: no class's name is in it, nor whether equal values are one object. */
final class MeaningDigest {
  private MeaningDigest() {}

  /** Whether the object is known by its meaning, and need not be walked. */
  static boolean covers(Object object) {
    return object instanceof Described || object instanceof Expr || object instanceof Signal;
  }

  static String of(Object object) {
    return Fingerprint.digest(out -> write(out, object));
  }

  private static void write(Encoder out, @Nullable Object item) throws IOException {
    if (item instanceof Described described) {
      out.text("described");
      write(out, described.description());
    } else if (item instanceof List<?> list) {
      out.text("list");
      out.list(list, each -> write(out, each));
    } else if (item instanceof Optional<?> optional) {
      write(out, optional.stream().toList());
    } else if (item instanceof Expr expression) {
      out.text("expression");
      out.expression(expression);
    } else if (item instanceof Double number) {
      out.text("number");
      out.writeDouble(number);
    } else if (item instanceof Signal signal) {
      write(out, List.of("signal", signal.name()));
    } else if (item instanceof Enum<?> constant) {
      write(out, constant.name());
    } else if (item instanceof Distribution law && Fingerprint.describesItself(law)) {
      write(out, Fingerprint.describe(law));
    } else if (item instanceof String text) {
      out.text("text");
      out.text(text);
    } else if (item instanceof Integer || item instanceof Long || item instanceof Boolean) {
      out.text("plain");
      out.text(item.toString());
    } else {
      out.text("object");
      out.text(ObjectDigest.of(item));
    }
  }
}
