package dev.seldom.internal.checkpoint;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.seldom.model.Expr;
import dev.seldom.model.Operator;
import dev.seldom.model.Variable;
import dev.seldom.run.Table;
import dev.seldom.spi.Plan;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Reads what {@link Encoder} wrote. No length that it reads can make it allocate more than it has.
 */
final class Decoder extends DataInputStream {

  /** Reads one item of a list. */
  interface ItemReader<T> {
    T read() throws IOException;
  }

  Decoder(byte[] bytes) {
    super(new ByteArrayInputStream(bytes));
  }

  byte[] bytes() throws IOException {
    return readNBytes(length());
  }

  String text() throws IOException {
    return new String(bytes(), UTF_8);
  }

  <T> List<T> list(ItemReader<T> item) throws IOException {
    List<T> items = new ArrayList<>();
    for (int left = length(); left > 0; left--) {
      items.add(item.read());
    }
    return items;
  }

  <T> Optional<T> optional(ItemReader<T> item) throws IOException {
    return list(item).stream().findFirst();
  }

  <T> Map<String, T> map(ItemReader<T> value) throws IOException {
    Map<String, T> entries = new LinkedHashMap<>();
    for (int left = length(); left > 0; left--) {
      entries.put(text(), value.read());
    }
    return entries;
  }

  Expr expression() throws IOException {
    return switch (readUnsignedByte()) {
      case 'c' -> new Expr.Constant(readDouble());
      case 'v' -> new Variable(text(), readInt(), readInt(), readInt(), readInt());
      case 'o' -> new Expr.Apply(operator(text()), list(this::expression));
      case 'g' -> new Expr.Reading(text(), readInt());
      case 'a' -> new Expr.Age(readInt());
      case 's' -> new Expr.SignalValue();
      case 't' -> new Expr.Time();
      default -> throw new IOException("an unknown kind of expression");
    };
  }

  Plan plan() throws IOException {
    Plan plan = Plan.empty();
    for (int left = length(); left > 0; left--) {
      String name = text();
      plan =
          switch (readUnsignedByte()) {
            case 'n' -> plan.with(name, readDouble());
            case 'N' ->
                plan.with(name, list(this::readDouble).stream().mapToDouble(x -> x).toArray());
            case 'I' -> plan.with(name, list(this::readInt).stream().mapToInt(x -> x).toArray());
            case 't' -> plan.with(name, text());
            case 'e' -> plan.with(name, expression());
            default -> throw new IOException("an unknown kind of value");
          };
    }
    return plan;
  }

  Table table() throws IOException {
    return new Table(
        text(), Table.Shape.valueOf(text()), list(this::text), list(() -> list(this::readDouble)));
  }

  private int length() throws IOException {
    int length = readInt();
    if (length < 0 || length > available()) {
      throw new IOException("a length beyond the end");
    }
    return length;
  }

  private static Operator operator(String symbol) throws IOException {
    return Stream.of(Operator.values())
        .filter(operator -> operator.symbol().equals(symbol))
        .findFirst()
        .orElseThrow(() -> new IOException("an unknown operator"));
  }
}
