package dev.seldom.internal.ways;

import dev.seldom.internal.kernel.Machines;
import dev.seldom.internal.warmup.WarmUp;
import dev.seldom.model.Question;
import dev.seldom.sim.Kernel;
import dev.seldom.spi.Task;
import dev.seldom.spi.Work;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * What plain runs show of a question. Each part is found on first use, from random numbers of its
 * own, so it does not matter who asks first. Thread-safe.
 */
public final class Survey {
  // The numbers of its parts.
  public static final int WARM_UP = 0;
  private static final int WAYS = 1;
  private static final int REGIMES = 2;

  private static final int INDICATORS = 3;

  private static final int ATTEMPTS = 3;

  private final Task task;
  private final Kernel kernel;
  private final IntFunction<? extends Work> works;
  private final LawTails tails = new LawTails();
  private @Nullable WarmUp pilot;
  private WarmUp.@Nullable Length warmUp;
  private @Nullable Ways ways;
  private @Nullable Indicators indicators;
  private @Nullable List<Regimes> regimes;

  /** A survey that has not begun. Its parts, by their numbers, get their work from the function. */
  public Survey(Task task, Kernel kernel, IntFunction<? extends Work> works) {
    this.task = task;
    this.kernel = kernel;
    this.works = works;
  }

  public LawTails tails() {
    return tails;
  }

  /** The warm-up for a method that leaves slow steps to chance. */
  public synchronized WarmUp.Length warmUp() {
    if (warmUp == null) {
      warmUp = pilot().find();
    }
    return warmUp;
  }

  /** The warm-up for a method that forces them. */
  public synchronized long warmUpOfUsualSteps() {
    return pilot().ofUsualSteps();
  }

  /** For how many events a plain run remembers its past. */
  public synchronized double memory() {
    return pilot().memory();
  }

  /** Whether plain runs come to their end before they have forgotten their start. */
  public synchronized boolean hitsDuringWarmUp() {
    return pilot().wasCutShort();
  }

  public synchronized Ways ways() {
    if (ways == null) {
      ways = new Ways(new Machines(task.simulator()), task.question(), tails, works.apply(WAYS));
    }
    return ways;
  }

  public synchronized Indicators indicators() {
    if (indicators == null) {
      indicators = new Indicators(task, works.apply(INDICATORS));
    }
    return indicators;
  }

  /** Whether a plain run scores, and shows no rare step or second regime that it might miss. */
  public synchronized boolean suitsPlainSimulation() {
    return ways().plain().hasScored() && ways().rareSteps(false).isEmpty() && regimes().isEmpty();
  }

  /** For a long-run question, where a run stays once it gets there, besides the usual states. */
  public synchronized Optional<Regimes> regimes() {
    if (regimes == null && task.question() instanceof Question.LongRun) {
      Machines machines = new Machines(task.simulator());
      regimes = new RegimeSearch(ways(), machines, works.apply(REGIMES)).find().stream().toList();
    }
    return regimes == null ? Optional.empty() : regimes.stream().findFirst();
  }

  private WarmUp pilot() {
    if (pilot == null) {
      Work work = works.apply(WARM_UP);
      int attempts = 0;
      // A target may come early by chance. If it always does, the model ages towards it.
      do {
        WarmUp next = new WarmUp(task, kernel, work);
        next.memory();
        pilot = next;
      } while (pilot.wasCutShort() && ++attempts < ATTEMPTS);
    }
    return pilot;
  }
}
