package dev.seldom.internal.checkpoint;

import dev.seldom.internal.run.Conclusion;
import dev.seldom.internal.run.Notes;
import dev.seldom.internal.run.Outcome;
import dev.seldom.internal.run.Snapshot;
import dev.seldom.run.Interval;
import dev.seldom.run.Status;
import java.io.IOException;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;

/**
 * What a checkpoint holds of one question at one point of a sweep.
 *
 * @param seconds the wall time that earlier processes spent on it
 * @param snapshot where sampling stands, once there is a plan
 * @param ending the answer, if the run came to its end
 */
record Entry(double seconds, Optional<Snapshot> snapshot, Optional<Ending> ending) {
  static final Entry EMPTY = new Entry(0, Optional.empty(), Optional.empty());

  /** An answer, and what had been asked of it. A precision of 0 stands for the method's own. */
  record Ending(double precision, double confidence, Conclusion conclusion) {}

  static Entry read(Decoder in) throws IOException {
    return new Entry(
        in.readDouble(), in.optional(() -> readSnapshot(in)), in.optional(() -> readEnding(in)));
  }

  void write(Encoder out) throws IOException {
    out.writeDouble(seconds);
    out.optional(snapshot, state -> writeSnapshot(out, state));
    out.optional(ending, end -> writeEnding(out, end));
  }

  private static Snapshot readSnapshot(Decoder in) throws IOException {
    return new Snapshot(
        in.text(),
        in.text(),
        in.plan(),
        new Notes(in.list(in::table), in.list(in::text), in.list(in::text)),
        in.readLong(),
        Base64.getEncoder().encodeToString(in.bytes()));
  }

  private static void writeSnapshot(Encoder out, Snapshot state) throws IOException {
    out.text(state.method());
    out.text(state.choice());
    out.plan(state.plan());
    out.list(state.notes().tables(), out::table);
    out.list(state.notes().warnings(), out::text);
    out.list(state.notes().doubts(), out::text);
    out.writeLong(state.otherEvents());
    out.bytes(Base64.getDecoder().decode(state.ledger()));
  }

  private static Ending readEnding(Decoder in) throws IOException {
    return new Ending(
        in.readDouble(),
        in.readDouble(),
        new Conclusion(readOutcome(in), in.text(), in.readLong()));
  }

  private static void writeEnding(Encoder out, Ending ending) throws IOException {
    out.writeDouble(ending.precision());
    out.writeDouble(ending.confidence());
    writeOutcome(out, ending.conclusion().outcome());
    out.text(ending.conclusion().choice());
    out.writeLong(ending.conclusion().events());
  }

  private static Outcome readOutcome(Decoder in) throws IOException {
    return new Outcome(
        in.text(),
        Status.valueOf(in.text()),
        new Outcome.Limits(
            in.readDouble(), in.readDouble(), in.readDouble(), Interval.valueOf(in.text())),
        in.optional(in::readLong).map(OptionalLong::of).orElse(OptionalLong.empty()),
        in.readLong(),
        List.copyOf(in.list(in::text)),
        in.map(in::readDouble),
        List.copyOf(in.list(in::table)));
  }

  private static void writeOutcome(Encoder out, Outcome outcome) throws IOException {
    out.text(outcome.method());
    out.text(outcome.status().name());
    out.writeDouble(outcome.limits().estimate());
    out.writeDouble(outcome.limits().lower());
    out.writeDouble(outcome.limits().upper());
    out.text(outcome.limits().interval().name());
    out.optional(outcome.states().stream().boxed().findFirst(), out::writeLong);
    out.writeLong(outcome.sampledEvents());
    out.list(outcome.warnings(), out::text);
    out.map(outcome.figures(), out::writeDouble);
    out.list(outcome.tables(), out::table);
  }
}
