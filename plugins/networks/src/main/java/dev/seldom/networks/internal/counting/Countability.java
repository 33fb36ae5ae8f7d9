package dev.seldom.networks.internal.counting;

import dev.seldom.networks.internal.structure.Buffer;
import dev.seldom.networks.internal.structure.FullRule;
import dev.seldom.networks.internal.structure.Hop;
import dev.seldom.networks.internal.structure.Inflow;
import dev.seldom.networks.internal.structure.JoinPoint;
import dev.seldom.networks.internal.structure.Junction;
import dev.seldom.networks.internal.structure.NetworkStructure;
import dev.seldom.networks.internal.structure.ServiceCentre;
import dev.seldom.networks.internal.structure.ServiceOrder;
import dev.seldom.networks.internal.structure.TimeLaw;
import java.util.List;

/** Says whether counts tell all that matters about a network's future. */
public final class Countability {
  /** Each task is a few steps of one action. */
  private static final int MOST_TASKS = 64;

  private Countability() {}

  public static boolean holds(NetworkStructure structure) {
    return structure.buffers().stream().allMatch(buffer -> holds(structure, buffer))
        && structure.inflows().stream().allMatch(Countability::holds)
        && structure.allRoutes().allMatch(Countability::holds)
        && structure.joins().stream().allMatch(JoinPoint::isLast)
        && structure.positions().isEmpty()
        && Blocking.fitsInVariables(structure)
        && Entrances.fitInVariables(structure);
  }

  private static boolean holds(NetworkStructure structure, Buffer buffer) {
    ServiceCentre centre = structure.centreOf(buffer);
    List<Buffer> here = structure.beside(buffer);
    boolean interrupted =
        centre.down() != null
            || centre.onDuty() != null
            || (buffer.serving() == null && structure.isOutranked(buffer));
    TimeLaw patience = buffer.patience();
    // Counts do not show who has been interrupted, and so no longer gives up.
    if (centre.canWiden()
        || (patience != null && (patience.law() != null || interrupted || centre.isShared()))) {
      return false;
    }
    if (buffer.serving() != null) {
      return centre.discipline() == ServiceOrder.PRIORITY
          && !interrupted
          && !centre.applies(FullRule.HOLD)
          && here.stream().map(l -> l.customers().priority()).distinct().count() == here.size();
    }
    // A clock cannot remember how much of a slowed or interrupted service is done.
    return buffer.service().law() == null || !(centre.isShared() || interrupted);
  }

  private static boolean holds(Inflow inflow) {
    return inflow.batches().stream().allMatch(batch -> batch.size() == 1)
        || inflow.routes().size() == 1;
  }

  private static boolean holds(Hop hop) {
    return hop.rivals().isEmpty()
        && !(hop.junction() instanceof Junction.Fork fork && fork.buffers().size() > MOST_TASKS);
  }
}
