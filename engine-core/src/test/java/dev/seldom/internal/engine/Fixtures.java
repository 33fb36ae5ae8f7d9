package dev.seldom.internal.engine;

import dev.seldom.Seldom;
import dev.seldom.internal.builtin.CorePlugin;
import dev.seldom.model.Clock;
import dev.seldom.model.Model;
import dev.seldom.model.Question;
import dev.seldom.model.Variable;
import dev.seldom.run.Interval;
import dev.seldom.run.Progress;
import dev.seldom.run.Result;
import dev.seldom.run.Settings;
import dev.seldom.spi.Batch;
import dev.seldom.spi.Budget;
import dev.seldom.spi.Extension;
import dev.seldom.spi.Pilot;
import dev.seldom.spi.Plan;
import dev.seldom.spi.RunListener;
import dev.seldom.spi.Sampler;
import dev.seldom.spi.Solution;
import dev.seldom.spi.Solver;
import dev.seldom.spi.Task;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** Models with known answers, and methods that do what a test tells them to. */
final class Fixtures {
  static final Settings SEEDED = Settings.defaults().withSeed(7).withThreads(1);

  private Fixtures() {}

  /** An M/M/1 queue with service rate 1. */
  record Queue(Model model, Variable length) {
    static Queue at(double load) {
      Model.Builder model = Model.builder("queue");
      Variable length = model.variable("length");
      model.clock(Clock.withRate("arrive", load).then(length.add(1)));
      model.clock(Clock.withRate("serve", 1).when(length.atLeast(1)).then(length.add(-1)));
      return new Queue(model.build(), length);
    }

    /** At load 1/2 the answer is 1 / (2^level - 1). */
    Question overflow(int level) {
      return Question.reach(length.atLeast(level)).before(length.isEqualTo(0));
    }
  }

  /** Plain simulation and these extensions. */
  static Seldom engineWith(Extension... extensions) {
    return Seldom.builder()
        .plugin(new CorePlugin(false))
        .plugin(registry -> Arrays.stream(extensions).forEach(registry::add))
        .build();
  }

  /** Asks for a probability of 2^-60, which plain simulation never sees. */
  static Result askRare(Seldom seldom, Settings settings) {
    Queue queue = Queue.at(0.5);
    return seldom.answer(queue.model(), queue.overflow(60), settings);
  }

  /** A sampler whose batches hold 100 draws, and count as a usual batch. */
  static Scripted drawing(String name, ToDoubleFunction<Batch> draw) {
    return new Scripted(
        name,
        pilot -> Plan.empty(),
        batch -> {
          for (int i = 0; i < 100; i++) {
            batch.observe(draw.applyAsDouble(batch), 1);
          }
          batch.count(100_000);
        });
  }

  record Scripted(
      String name, Function<Pilot, Plan> planner, Sampler.Sampling sampling, Entry entry)
      implements Sampler {
    Scripted(String name, Function<Pilot, Plan> planner, Sampler.Sampling sampling) {
      this(name, planner, sampling, Entry.FIRST_ROUND);
    }

    @Override
    public Entry entry(Task task) {
      return entry;
    }

    Scripted planning(Function<Pilot, Plan> other) {
      return new Scripted(name, other, sampling);
    }

    @Override
    public String summary() {
      return "Follows a script";
    }

    @Override
    public Optional<String> declines(Task task) {
      return Optional.empty();
    }

    @Override
    public Plan plan(Task task, Pilot pilot) {
      return planner.apply(pilot);
    }

    @Override
    public Sampling prepare(Task task, Plan plan) {
      return sampling;
    }
  }

  /** A solver whose limits close in on a value as one over the work that it is allowed. */
  record Narrowing(
      String name, double value, Interval interval, double workForFactorTwo, double finest)
      implements Solver {
    Narrowing(String name, double value, Interval interval, double workForFactorTwo) {
      this(name, value, interval, workForFactorTwo, 0);
    }

    @Override
    public String summary() {
      return "Follows a script";
    }

    @Override
    public Optional<String> declines(Task task) {
      return Optional.empty();
    }

    @Override
    public Solution solve(Task task, Budget budget) {
      double work =
          Math.min(
              (double) budget.remaining(),
              2 * workForFactorTwo / Math.max(finest, task.precision()));
      budget.spend((long) work);
      double factor = 1 + workForFactorTwo / work;
      return new Solution(value, value / factor, value * factor, interval, 10, List.of());
    }
  }

  /** Cancels a run once it has simulated this many events, so that no test needs a clock. */
  static final class Fuse implements RunListener {
    private final long events;
    private volatile boolean blown;

    Fuse(long events) {
      this.events = events;
    }

    Settings settings() {
      return SEEDED.withCancellation(() -> blown);
    }

    @Override
    public String name() {
      return "fuse";
    }

    @Override
    public void progressed(Progress progress) {
      blown |= progress.events() >= events;
    }
  }
}
