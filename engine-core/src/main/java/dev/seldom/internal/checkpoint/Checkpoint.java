package dev.seldom.internal.checkpoint;

import dev.seldom.internal.run.Conclusion;
import dev.seldom.internal.run.Journal;
import dev.seldom.internal.run.Snapshot;
import dev.seldom.run.Query;
import dev.seldom.run.Settings;
import dev.seldom.run.Study;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/** The journal of one question, kept in a checkpoint file. */
public final class Checkpoint implements Journal {
  private static final long NANOS_BETWEEN_SAVES = TimeUnit.SECONDS.toNanos(2);

  /** On a slow disk saves come less often, and take one part in this many of the time. */
  private static final int WORK_PER_SAVE = 30;

  private final CheckpointFile file;
  private final String key;
  private final Entry earlier;
  private final double precision;
  private final double confidence;
  private final long opened = System.nanoTime();
  private long nextSave = opened;
  private Optional<Snapshot> latest;
  private Optional<String> trouble = Optional.empty();

  private Checkpoint(CheckpointFile file, String key, Settings settings) {
    this.file = file;
    this.key = key;
    earlier = file.get(key);
    latest = earlier.snapshot();
    precision = settings.precision().orElse(0);
    confidence = settings.confidence();
  }

  /** Opens or creates the file. One that is damaged or belongs to another run is refused. */
  public static Checkpoint open(Path path, Study study, Query query, Settings settings) {
    return open(path, study, query, settings, "");
  }

  /** The same for one of several runs of a question, which {@code part} tells apart. */
  public static Checkpoint open(
      Path path, Study study, Query query, Settings settings, String part) {
    Optional<CheckpointFile> found = CheckpointFile.read(path);
    Study first = settings.sweepStart().orElse(study);
    String current = Fingerprint.of(first, first.queries());
    String fingerprint =
        found
            .map(file -> file.identity().study())
            .filter(stored -> !stored.equals(current))
            .filter(stored -> FormerRun.fingerprints(first).anyMatch(stored::equals))
            .orElse(current);
    String key =
        found
            .flatMap(file -> FormerRun.find(file, study, query))
            .filter(FormerRun::sound)
            .map(FormerRun::key)
            .orElseGet(() -> Fingerprint.of(study, List.of(query)));
    long anySeed =
        found
            .map(file -> file.identity().seed())
            .orElseGet(() -> settings.seeded().seed().orElseThrow());
    Identity wanted =
        new Identity(
            fingerprint, settings.seed().orElse(anySeed), settings.method(), settings.options());
    Optional<String> mismatch = found.flatMap(file -> file.identity().mismatch(wanted));
    if (mismatch.isPresent()) {
      throw CheckpointFile.refusal(
          path,
          "the checkpoint belongs to " + mismatch.get(),
          "Repeat the command that made it, or name another file");
    }
    return new Checkpoint(
        found.orElseGet(() -> CheckpointFile.create(path, wanted)), key + part, settings);
  }

  @Override
  public Settings seeded(Settings settings) {
    return settings.withSeed(file.identity().seed());
  }

  @Override
  public Optional<Conclusion> conclusion() {
    return earlier
        .ending()
        .filter(ending -> ending.precision() == precision && ending.confidence() == confidence)
        .map(Entry.Ending::conclusion);
  }

  @Override
  public double earlierSeconds() {
    return earlier.seconds();
  }

  @Override
  public Optional<Snapshot> restore() {
    return earlier.snapshot();
  }

  @Override
  public synchronized void offer(Supplier<Snapshot> state) {
    if (System.nanoTime() - nextSave >= 0) {
      save(state.get());
    }
  }

  @Override
  public synchronized void save(Snapshot state) {
    latest = Optional.of(state);
    store(earlier.ending());
  }

  @Override
  public synchronized void conclude(Conclusion conclusion) {
    store(Optional.of(new Entry.Ending(precision, confidence, conclusion)));
  }

  @Override
  public synchronized Optional<String> trouble() {
    return trouble;
  }

  /** A failed save does not end the run, whose work is worth more than its copy. */
  private void store(Optional<Entry.Ending> ending) {
    long began = System.nanoTime();
    try {
      file.put(key, new Entry(earlier.seconds() + (began - opened) / 1e9, latest, ending));
      trouble = Optional.empty();
    } catch (IOException e) {
      trouble =
          Optional.of(
              "The checkpoint could not be saved ("
                  + e.getMessage()
                  + "), so it is as of the last save that succeeded.");
    }
    long now = System.nanoTime();
    nextSave = now + Math.max(NANOS_BETWEEN_SAVES, WORK_PER_SAVE * (now - began));
  }
}
