package dev.seldom.internal.checkpoint;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.seldom.model.Expr;
import dev.seldom.model.Variable;
import dev.seldom.run.Table;
import dev.seldom.spi.Plan;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Collection;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Writes the values of the checkpoint format, which {@link Decoder} reads. */
final class Encoder extends DataOutputStream {

  /** Writes something. */
  interface Content {
    void writeTo(Encoder out) throws IOException;
  }

  /** Writes one item of a list. */
  interface ItemWriter<T> {
    void write(T item) throws IOException;
  }

  private Encoder(ByteArrayOutputStream bytes) {
    super(bytes);
  }

  static byte[] encode(Content content) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (Encoder out = new Encoder(bytes)) {
      content.writeTo(out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  void bytes(byte[] bytes) throws IOException {
    writeInt(bytes.length);
    write(bytes);
  }

  void text(String text) throws IOException {
    bytes(text.getBytes(UTF_8));
  }

  <T> void list(Collection<T> items, ItemWriter<T> item) throws IOException {
    writeInt(items.size());
    for (T each : items) {
      item.write(each);
    }
  }

  <T> void optional(Optional<T> value, ItemWriter<T> item) throws IOException {
    list(value.stream().toList(), item);
  }

  /** A list of pairs, each a name and its value. */
  <T> void map(Map<String, T> entries, ItemWriter<T> value) throws IOException {
    list(
        entries.entrySet(),
        entry -> {
          text(entry.getKey());
          value.write(entry.getValue());
        });
  }

  void expression(Expr expression) throws IOException {
    if (expression instanceof Expr.Constant constant) {
      writeByte('c');
      writeDouble(constant.value());
    } else if (expression instanceof Variable variable) {
      writeByte('v');
      text(variable.name());
      for (int field :
          new int[] {variable.index(), variable.initial(), variable.min(), variable.max()}) {
        writeInt(field);
      }
    } else if (expression instanceof Expr.Apply apply) {
      writeByte('o');
      text(apply.operator().symbol());
      list(apply.operands(), this::expression);
    } else if (expression instanceof Expr.Reading reading) {
      writeByte('g');
      text(reading.name());
      writeInt(reading.gauge());
    } else if (expression instanceof Expr.Age age) {
      writeByte('a');
      writeInt(age.clock());
    } else if (expression instanceof Expr.SignalValue) {
      writeByte('s');
    } else if (expression instanceof Expr.Time) {
      writeByte('t');
    } else {
      throw new IllegalArgumentException("No encoding for " + expression.getClass());
    }
  }

  void plan(Plan plan) throws IOException {
    list(plan.names(), name -> planValue(plan, name));
  }

  void table(Table table) throws IOException {
    text(table.title());
    text(table.shape().name());
    list(table.columns(), this::text);
    list(table.rows(), row -> list(row, this::writeDouble));
  }

  private void planValue(Plan plan, String name) throws IOException {
    text(name);
    Class<?> type = plan.typeOf(name);
    if (type == Double.class) {
      writeByte('n');
      writeDouble(plan.number(name));
    } else if (type == double[].class) {
      writeByte('N');
      list(DoubleStream.of(plan.numbers(name)).boxed().toList(), this::writeDouble);
    } else if (type == int[].class) {
      writeByte('I');
      list(IntStream.of(plan.integers(name)).boxed().toList(), this::writeInt);
    } else if (type == String.class) {
      writeByte('t');
      text(plan.text(name));
    } else {
      writeByte('e');
      expression(plan.expression(name));
    }
  }
}
