package dev.seldom.networks.internal.customers;

import dev.seldom.model.Scheduler;
import dev.seldom.networks.internal.structure.MeasurementPoints.Cohort;
import dev.seldom.networks.internal.structure.NetworkStructure;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** Tells when all who came by some time have left. */
final class CohortWatch implements NetworkEvent, Serializable {
  private final Cohort cohort;

  /** By buffer, whether it is at the cohort's station; null for the whole network. */
  private final boolean @Nullable [] here;

  CohortWatch(Cohort cohort, NetworkStructure structure) {
    this.cohort = cohort;
    String station = cohort.point().station();
    here = station == null ? null : new boolean[structure.buffers().size()];
    for (int i = 0; here != null && i < here.length; i++) {
      here[i] = structure.centreOf(structure.buffers().get(i)).name().equals(station);
    }
  }

  /** It is its own event, which comes when no more customers can belong to the cohort. */
  void start(Scheduler<NetworkEvent> scheduler) {
    scheduler.after(cohort.lastMoment(), this);
  }

  void close(Scheduler<?> scheduler) {
    scheduler.set(cohort.stage(), Cohort.CLOSED);
  }

  void look(CustomerPool pool, Scheduler<?> scheduler) {
    if (scheduler.get(cohort.stage()) == Cohort.CLOSED && !pool.holdsAny(this::isMember)) {
      scheduler.set(cohort.stage(), Cohort.GONE);
    }
  }

  private boolean isMember(Customer customer) {
    return here == null
        ? cohort.includes(customer.entered)
        : cohort.includes(customer.joined) && here[customer.buffer];
  }
}
