package dev.seldom.splitting.internal.trial;

import dev.seldom.sim.Simulator;
import dev.seldom.sim.Trajectory;
import dev.seldom.spi.Work;
import java.util.ArrayList;
import java.util.List;

/** Trajectories to copy states into, made as they are first needed. */
public final class TrajectoryPool {
  private final Simulator simulator;
  private final Work work;
  private final List<Trajectory> members = new ArrayList<>();

  public TrajectoryPool(Simulator simulator, Work work) {
    this.simulator = simulator;
    this.work = work;
  }

  public Trajectory get(int index) {
    while (members.size() <= index) {
      members.add(work.start(simulator));
    }
    return members.get(index);
  }
}
