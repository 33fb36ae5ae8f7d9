package dev.seldom.antcolony.internal;

import dev.seldom.model.State;
import dev.seldom.sim.ChangeOfMeasure;
import dev.seldom.sim.Kernel;
import dev.seldom.sim.Tilts;
import dev.seldom.spi.MeasureSource;
import dev.seldom.spi.Meters;
import dev.seldom.spi.Pilot;
import dev.seldom.spi.Plan;
import dev.seldom.spi.Task;
import dev.seldom.toolkit.internal.sampling.EpisodicTask;
import jakarta.inject.Inject;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Offers one colony's trail to other methods, such as guided truncation. */
final class AntMeasure implements MeasureSource {
  // Another method may end its paths elsewhere than the ants did, so nothing is made impossible.
  private static final double LEAST_FACTOR = 1e-6;
  // A measure cannot remember that a path has left the trail, so it must hardly ever lead off it.
  private static final double OPTIMISM = 1e-6;

  private final Kernel kernel;
  private final Meters meters;

  @Inject
  AntMeasure(Kernel kernel, Meters meters) {
    this.kernel = kernel;
    this.meters = meters;
  }

  @Override
  public String name() {
    return "ant-colony";
  }

  @Override
  public boolean learns() {
    return true;
  }

  @Override
  public Optional<String> declines(Task task) {
    return task.model().isMarkovian()
        ? EpisodicTask.declines(task.model(), task.question())
        : Optional.of("the ants' measure needs a model with exponential times only");
  }

  @Override
  public Plan fit(Task task, Pilot pilot) {
    EpisodicTask episodes = EpisodicTask.find(kernel, task.model(), task.question(), pilot);
    return new ColonyLearner(episodes, ColonyOptions.DEFAULT, 1, pilot, meters)
        .learn(Plan.empty(), OPTIMISM);
  }

  @Override
  public ChangeOfMeasure measure(Task task, Plan plan) {
    return new TrailMeasure(plan, task.model().variables().size());
  }

  /** Holds the plan, which is serialisable, and builds the trail where it is used. */
  private static final class TrailMeasure implements ChangeOfMeasure {
    private final Plan plan;
    private final int variables;
    private transient volatile @Nullable Trail trail;

    TrailMeasure(Plan plan, int variables) {
      this.plan = plan;
      this.variables = variables;
    }

    @Override
    public void steer(State state, Tilts tilts) {
      Trail known = trail;
      if (known == null) {
        known = Trail.from(plan, 0);
        trail = known;
      }
      int[] vector = new int[variables];
      Arrays.setAll(vector, state::get);
      known.tilt(vector, tilts, LEAST_FACTOR);
    }
  }
}
