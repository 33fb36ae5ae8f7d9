package dev.seldom.examples;

import dev.seldom.distributions.Exponential;
import dev.seldom.model.*;
import dev.seldom.run.*;
import java.util.ArrayDeque;

/** A switch port with three packet sizes and a byte limit. Time is in byte times of the wire. */
public class Port implements StudyDefinition {
  static final int[] SIZES = {64, 576, 1500};
  static final double[] SHARES = {0.5, 0.25, 0.25};
  static final Signal DROP = new Signal("drop");

  @Override
  public Study define(Parameters parameters) {
    Distribution gap = Exponential.withMean(551 / parameters.number("load", 0.6));
    Traffic traffic = new Traffic(gap, parameters.integer("limit", 28_000));
    Question loss = Question.average(DROP.value()).seenBy(DROP);
    return Study.of(Model.builder("Port").behavior(traffic).build(), Query.of("loss", loss));
  }

  static class Buffer {
    final ArrayDeque<Integer> packets = new ArrayDeque<>();
    int bytes;
  }

  record Traffic(Distribution gap, int limit) implements Behavior<Buffer, String> {
    @Override
    public Buffer newState() {
      return new Buffer();
    }

    @Override
    public void start(Buffer buffer, Scheduler<String> scheduler) {
      scheduler.after(gap, "arrival");
    }

    @Override
    public void handle(Buffer buffer, String event, Scheduler<String> scheduler) {
      boolean wireFree = buffer.packets.isEmpty() || event.equals("sent");
      if (event.equals("sent")) {
        buffer.bytes -= buffer.packets.remove();
      } else {
        scheduler.after(gap, "arrival");
        int size = SIZES[scheduler.choose(SHARES)];
        boolean fits = buffer.bytes + size <= limit;
        scheduler.emit(DROP, fits ? 0 : 1);
        if (fits) {
          buffer.packets.add(size);
          buffer.bytes += size;
        }
      }
      if (wireFree && !buffer.packets.isEmpty()) {
        scheduler.after(buffer.packets.element(), "sent");
      }
    }
  }
}
