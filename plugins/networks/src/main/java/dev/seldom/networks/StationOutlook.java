package dev.seldom.networks;

import dev.seldom.model.State;
import dev.seldom.model.Variable;
import dev.seldom.networks.internal.delay.CappedTime;
import java.util.List;

/**
 * The best chance that a customer at one station, or the next to come, will miss a deadline.
 *
 * <p>With γ the decay rate of delays, Chernoff's bound on the log of that chance is γ (delay so far
 * - limit) + log E[exp(γ delay to come)]. The last term is a sum with a weight for each service
 * ahead. So the score grows as the queue builds up, and goes on growing as those services drag on.
 */
final class StationOutlook {
  private static final double NO_CHANCE = Double.NEGATIVE_INFINITY;

  /**
   * What a lane's customers weigh.
   *
   * @param ahead by age, the weight of one's service to a customer behind it
   * @param own by age, the weight of its service to itself
   * @param inQuestion whether its own delay counts
   * @param endsHere whether, once in service, only that service can still delay it
   */
  @SuppressWarnings("ArrayRecordComponent") // Tables for the hot loop; never compared or changed.
  record Weights(
      CappedTime service,
      double[] ahead,
      double[] own,
      Onward onward,
      boolean aheadOfNewcomer,
      boolean inQuestion,
      boolean endsHere) {}

  private final int index;
  private final Site site;
  private final boolean waitOnly;
  private final boolean hereOnly;
  private final double limit;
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
    this.waitOnly = deadline.tap().kind() == Taps.Kind.WAIT;
    this.hereOnly = deadline.tap().station() != null;
    this.limit = deadline.limit();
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
      held += remainder(c, of(c), of(c).ahead(), now);
    }
    int taken = serving.size() + broken;
    double beforeQueue = taken < filling.length - 1 ? filling[taken] : Math.max(0, held);
    return Math.max(bestInService(crowd, held, state), bestInQueue(crowd, beforeQueue, state));
  }

  private double bestInService(Crowd crowd, double held, State state) {
    double now = state.time();
    double best = NO_CHANCE;
    for (Customer c = crowd.serving(index).first(); c != null; c = crowd.behind(c)) {
      Weights lane = of(c);
      double left = timeLeft(c, 0, now);
      double logChance;
      if (lane.endsHere()) {
        logChance = waitOnly ? NO_CHANCE : lane.service().logOutlasts(c.servedBy(now), left);
      } else {
        double others = site.isShared() ? held - remainder(c, lane, lane.ahead(), now) : 0;
        double rest = lane.onward().weight(Math.max(0, others), 0, lane.onward().furtherOn(state));
        logChance = rest + remainder(c, lane, lane.own(), now) - decay * left;
      }
      best = Math.max(best, lane.inQuestion() ? bounded(logChance, left) : NO_CHANCE);
    }
    return best;
  }

  /** The queue ends with the next customer to come. This loop is most of a delay run's work. */
  private double bestInQueue(Crowd crowd, double beforeQueue, State state) {
    double now = state.time();
    double best = NO_CHANCE;
    // In random order, those who came later are as likely to be ahead.
    boolean drawn = site.discipline() == Discipline.RANDOM_ORDER;
    double ahead =
        beforeQueue + (drawn ? (crowd.waiting(index).size() - 1) * newcomer.ahead()[0] : 0);
    double aheadOfNewcomer = beforeQueue;
    int place = crowd.serving(index).size();
    int laneIndex = -1;
    Weights lane = newcomer;
    double furtherOn = 0;
    for (Customer c = crowd.waiting(index).first(); c != null; c = crowd.behind(c), place++) {
      if (c.lane != laneIndex) {
        laneIndex = c.lane;
        lane = of(c);
        furtherOn = lane.onward().furtherOn(state);
      }
      double left = timeLeft(c, now - c.since, now);
      double toCome =
          lane.onward().weight(ahead, place, furtherOn) + remainder(c, lane, lane.own(), now);
      double score = bounded(toCome - decay * left, left);
      if (score > best && lane.inQuestion()) {
        best = score;
      }
      double weight = remainder(c, lane, lane.ahead(), now);
      ahead += drawn ? 0 : weight;
      aheadOfNewcomer += lane.aheadOfNewcomer() ? weight : 0;
    }
    Onward onward = newcomer.onward();
    double toCome =
        onward.weight(aheadOfNewcomer, place, onward.furtherOn(state)) + newcomer.own()[0];
    return Math.max(best, Math.min(0, toCome - decay * limit));
  }

  /** Once the bound says nothing more, the nearer to the limit the better; 1 is past it. */
  private double bounded(double logChance, double left) {
    if (left < 0) {
      return 1;
    }
    return logChance < 0 ? logChance : 1 / (2 + decay * left);
  }

  private double timeLeft(Customer customer, double waitingFor, double now) {
    return waitOnly
        ? limit - (customer.waitedHere + waitingFor + (hereOnly ? 0 : customer.waitedBefore))
        : limit - (now - (hereOnly ? customer.joined : customer.entered));
  }

  private static double remainder(Customer customer, Weights lane, double[] table, double now) {
    return customer.ticket == 0 ? table[0] : lane.service().at(table, customer.servedBy(now));
  }

  private Weights of(Customer customer) {
    return weights[customer.lane - firstLane];
  }
}
