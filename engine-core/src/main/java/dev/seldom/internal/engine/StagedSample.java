package dev.seldom.internal.engine;

import dev.seldom.internal.checkpoint.Checkpoint;
import dev.seldom.internal.run.Conclusion;
import dev.seldom.internal.run.Journal;
import dev.seldom.internal.run.Snapshot;
import dev.seldom.internal.run.Streams;
import dev.seldom.run.Query;
import dev.seldom.run.Result;
import dev.seldom.run.Settings;
import dev.seldom.run.Study;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * One of a search's independent samples. Each run of it is a stage, which goes on from the batches
 * of the stage before, as a run does from a checkpoint.
 */
final class StagedSample {
  private final int number;
  private int stage;
  private Optional<Snapshot> inherited = Optional.empty();
  private volatile Optional<Snapshot> latest = Optional.empty();
  private double earlierSeconds;

  StagedSample(int number) {
    this.number = number;
  }

  /** The settings with this sample's own seed. Results keep the search's, which repeats them. */
  Settings seeded(Settings settings) {
    return settings.withSeed(Streams.sampleSeed(settings.seed().orElseThrow(), number));
  }

  /** A checkpoint keeps each stage apart, so that a resumed search takes the same steps. */
  Journal journal(Study study, Query query, Settings settings) {
    String part = "/" + number + "." + stage;
    Journal saved =
        settings
            .checkpoint()
            .<Journal>map(file -> Checkpoint.open(file, study, query, settings, part))
            .orElse(Journal.NONE);
    latest = saved.restore();
    return new StageJournal(saved);
  }

  void endStage(Result result) {
    stage++;
    inherited = latest;
    earlierSeconds = result.seconds();
  }

  private final class StageJournal implements Journal {
    private final Journal saved;

    StageJournal(Journal saved) {
      this.saved = saved;
    }

    @Override
    public Settings seeded(Settings settings) {
      return saved.seeded(settings);
    }

    @Override
    public Optional<Conclusion> conclusion() {
      return saved.conclusion();
    }

    @Override
    public double earlierSeconds() {
      return earlierSeconds + saved.earlierSeconds();
    }

    @Override
    public Optional<Snapshot> restore() {
      return saved.restore().or(() -> inherited);
    }

    @Override
    public void offer(Supplier<Snapshot> state) {
      saved.offer(state);
    }

    @Override
    public void save(Snapshot state) {
      latest = Optional.of(state);
      saved.save(state);
    }

    @Override
    public void conclude(Conclusion conclusion) {
      saved.conclude(conclusion);
    }

    @Override
    public Optional<String> trouble() {
      return saved.trouble();
    }
  }
}
