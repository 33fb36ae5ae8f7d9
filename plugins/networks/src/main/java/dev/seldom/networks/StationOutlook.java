package dev.seldom.networks;

import dev.seldom.model.State;
import dev.seldom.model.Variable;
import dev.seldom.networks.internal.delay.CappedTime;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The best chance that a customer at one station, or the next to come, will miss a deadline.
 *
 * <p>With γ the decay rate of delays, Chernoff's bound on the log of that chance is γ (delay so far
 * - limit) + log E[exp(γ delay to come)]. The last term is a sum with a weight for each service
 * ahead. So the score grows as the queue builds up, and goes on growing as those services drag on.
 */
final class StationOutlook {
  /**
   * What a lane's customers weigh.
   *
   * @param ahead by age, the weight of one's service to a customer behind it
   * @param own by age, the weight of its service to itself
   * @param onward the rest of its way, or null if its delay is not in question
   * @param endsHere whether, once in service, only that service can still delay it
   */
  record Weights(
      CappedTime service,
      double[] ahead,
      double[] own,
      boolean aheadOfNewcomer,
      @Nullable Onward onward,
      boolean endsHere) {}

  private final int index;
  private final Site site;
  private final Taps.Deadline deadline;
  private final double decay;
  private final int firstLane;
  private final Weights[] weights;
  private final Weights newcomer;
  private final double repairWeight;

  /** For each number of busy servers, the log-chance that the idle ones fill up. */
  private final double[] filling;

  /** The worst lane is the one in question whose delays have the longest tail. */
  StationOutlook(
      Layout layout,
      Lane worst,
      Taps.Deadline deadline,
      double decay,
      List<Weights> weights,
      double repairWeight,
      double offeredLoad) {
    this.index = worst.site();
    this.site = layout.siteOf(worst);
    this.deadline = deadline;
    this.decay = decay;
    this.firstLane = layout.beside(worst).get(0).index();
    this.weights = weights.toArray(Weights[]::new);
    this.newcomer = weights.get(worst.index() - firstLane);
    this.repairWeight = repairWeight;
    filling = new double[site.hasUnlimitedServers() ? 1 : site.servers() + 1];
    for (int busy = filling.length - 2; busy >= 0; busy--) {
      filling[busy] = filling[busy + 1] - Math.log(Math.max(1, (busy + 1) / offeredLoad));
    }
  }

  double best(Crowd crowd, State state) {
    double now = state.time();
    Crowd.Line serving = crowd.serving(index);
    Variable down = site.down();
    int broken = down == null ? 0 : state.get(down);
    // A server comes free after one of the services in progress, not after all of them.
    double held = broken * repairWeight - (filling.length - 2) * newcomer.ahead()[0];
    for (Customer c = serving.first(); c != null; c = crowd.behind(c)) {
      held += weightAhead(c, now);
    }
    double best = Double.NEGATIVE_INFINITY;
    for (Customer c = serving.first(); c != null; c = crowd.behind(c)) {
      double others = site.isShared() ? Math.max(0, held - weightAhead(c, now)) : 0;
      best = Math.max(best, inService(c, others, state));
    }
    double queued = 0;
    double beforeNewcomer = 0;
    int place = serving.size();
    for (Customer c = crowd.waiting(index).first(); c != null; c = crowd.behind(c)) {
      best = Math.max(best, waiting(c, Math.max(0, held + queued), place++, state));
      double weight = weightAhead(c, now);
      queued += weight;
      beforeNewcomer += of(c).aheadOfNewcomer() ? weight : 0;
    }
    int taken = serving.size() + broken;
    double ahead = taken < filling.length - 1 ? filling[taken] : Math.max(0, held + beforeNewcomer);
    return Math.max(best, toCome(site.hasUnlimitedServers() ? 0 : ahead, place, state));
  }

  private double toCome(double ahead, int place, State state) {
    Onward onward = Objects.requireNonNull(newcomer.onward());
    double score = onward.weight(ahead, place, state) + newcomer.own()[0];
    return Math.min(0, score - decay * deadline.limit());
  }

  private double waiting(Customer customer, double ahead, int place, State state) {
    double left = timeLeft(customer, state.time() - customer.since, state.time());
    return score(customer, left, ahead, place, state);
  }

  private double inService(Customer customer, double others, State state) {
    Weights own = of(customer);
    double left = timeLeft(customer, 0, state.time());
    if (!own.endsHere() || own.onward() == null || left < 0) {
      return score(customer, left, others, 0, state);
    }
    return deadline.tap().kind() == Taps.Kind.WAIT
        ? Double.NEGATIVE_INFINITY
        : bounded(own.service().logOutlasts(customer.servedBy(state.time()), left), left);
  }

  private double score(Customer customer, double left, double ahead, int place, State state) {
    Weights own = of(customer);
    Onward onward = own.onward();
    if (onward == null) {
      return Double.NEGATIVE_INFINITY;
    }
    double toCome =
        onward.weight(ahead, place, state) + remainder(customer, own.own(), state.time());
    return bounded(toCome - decay * left, left);
  }

  /** Once the bound says nothing more, the nearer to the limit the better; 1 is past it. */
  private double bounded(double logChance, double left) {
    if (left < 0) {
      return 1;
    }
    return logChance < 0 ? logChance : 1 / (2 + decay * left);
  }

  private double timeLeft(Customer customer, double waitingFor, double now) {
    boolean here = deadline.tap().station() != null;
    double delay =
        deadline.tap().kind() == Taps.Kind.WAIT
            ? customer.waitedHere + waitingFor + (here ? 0 : customer.waitedBefore)
            : now - (here ? customer.joined : customer.entered);
    return deadline.limit() - delay;
  }

  private double weightAhead(Customer customer, double now) {
    return remainder(customer, of(customer).ahead(), now);
  }

  private double remainder(Customer customer, double[] table, double now) {
    return customer.ticket == 0
        ? table[0]
        : of(customer).service().at(table, customer.servedBy(now));
  }

  private Weights of(Customer customer) {
    return weights[customer.lane - firstLane];
  }
}
