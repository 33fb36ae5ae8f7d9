package dev.seldom.parts.internal;

import dev.seldom.model.Expr;
import dev.seldom.model.Question;
import dev.seldom.model.Signal;
import dev.seldom.spi.ImportanceSource;
import dev.seldom.spi.Pilot;
import dev.seldom.spi.Task;
import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;

/** Offers the function that an assembly has attached for the question's signal. */
public final class TrafficImportance implements ImportanceSource {
  /** A function that grows as a signal comes nearer to carrying a large value. */
  public record Hint(Signal signal, Expr function) implements Serializable {}

  @Override
  public String name() {
    return "assembly-traffic";
  }

  @Override
  public List<Expr> offer(Task task, Pilot pilot) {
    Signal signal = task.question() instanceof Question.LongRun run ? run.signal() : null;
    return task.model().attachments().stream()
        .flatMap(
            any ->
                any instanceof Hint hint && hint.signal().equals(signal)
                    ? Stream.of(hint.function())
                    : Stream.empty())
        .toList();
  }
}
