package dev.seldom.networks.internal.delay;

import dev.seldom.model.State;
import dev.seldom.model.Variable;
import dev.seldom.networks.internal.customers.Customer;
import dev.seldom.networks.internal.customers.CustomerPool;
import dev.seldom.networks.internal.structure.Buffer;
import dev.seldom.networks.internal.structure.MeasurementPoints;
import dev.seldom.networks.internal.structure.NetworkStructure;
import dev.seldom.networks.internal.structure.ServiceCentre;
import dev.seldom.networks.internal.structure.ServiceOrder;
import java.util.List;

/**
 * The best chance that a customer at one station, or the next to come, will miss a deadline.
 *
 * <p>With γ the decay rate of delays, Chernoff's bound on the log of that chance is γ (delay so far
 * - limit) + log E[exp(γ delay to come)]. The last term is a sum with a weight for each service
 * ahead. So the score grows as the queue builds up, and goes on growing as those services drag on.
 */
final class ChernoffBound {
  private static final double NO_CHANCE = Double.NEGATIVE_INFINITY;

  /**
   * What a buffer's customers weigh.
   *
   * @param ahead by age, the weight of one's service to a customer behind it
   * @param own by age, the weight of its service to itself
   * @param inQuestion whether its own delay counts
   * @param endsHere whether, once in service, only that service can still delay it
   * @param memoryless whether its service is exponential, so that its age tells nothing
   */
  @SuppressWarnings("ArrayRecordComponent") // Tables for the hot loop; never compared or changed.
  record Weights(
      TruncatedTime service,
      double[] ahead,
      double[] own,
      DownstreamDelay downstream,
      boolean aheadOfNewcomer,
      boolean inQuestion,
      boolean endsHere,
      boolean memoryless) {}

  private final int index;
  private final ServiceCentre centre;
  private final boolean waitOnly;
  private final boolean hereOnly;

  /** Whether a task may be one whose customer has left, and whose time no longer counts. */
  private final boolean forks;

  private final double limit;
  private final double decay;
  private final int firstBuffer;
  private final Weights[] weights;
  private final Weights newcomer;
  private final double repairWeight;

  /** For each number of busy servers, the log-chance that the idle ones fill up. */
  private final double[] filling;

  /** The worst buffer is the one in question whose delays have the longest tail. */
  ChernoffBound(
      NetworkStructure structure,
      Buffer worst,
      MeasurementPoints.Deadline deadline,
      double decay,
      List<Weights> weights,
      double repairWeight,
      double offeredLoad) {
    this.index = worst.centre();
    this.centre = structure.centreOf(worst);
    this.waitOnly = deadline.point().kind() == MeasurementPoints.Moment.WAIT;
    this.hereOnly = deadline.point().station() != null;
    this.forks = !hereOnly && structure.hasJunctions();
    this.limit = deadline.limit();
    this.decay = decay;
    this.firstBuffer = structure.beside(worst).get(0).index();
    this.weights = weights.toArray(Weights[]::new);
    this.newcomer = weights.get(worst.index() - firstBuffer);
    this.repairWeight = repairWeight;
    filling = new double[centre.hasUnlimitedServers() ? 1 : centre.servers() + 1];
    for (int busy = filling.length - 2; busy >= 0; busy--) {
      filling[busy] = filling[busy + 1] - Math.log(Math.max(1, (busy + 1) / offeredLoad));
    }
  }

  int centre() {
    return index;
  }

  double best(CustomerPool pool, State state) {
    double work = pool.workClock(index, state.time());
    CustomerPool.CustomerList serving = pool.serving(index);
    Variable down = centre.down();
    int broken = down == null ? 0 : state.get(down);
    // A server comes free after one of the services in progress, not after all of them.
    double held = broken * repairWeight - (filling.length - 2) * newcomer.ahead()[0];
    for (Customer c = serving.first(); c != null; c = pool.behind(c)) {
      held += remainder(c, of(c), of(c).ahead(), work);
    }
    int taken = serving.size() + broken + offDuty(pool);
    double beforeQueue = taken < filling.length - 1 ? filling[taken] : Math.max(0, held);
    return Math.max(bestInService(pool, held, state), bestInQueue(pool, beforeQueue, state));
  }

  private double bestInService(CustomerPool pool, double held, State state) {
    double now = state.time();
    double work = pool.workClock(index, now);
    double best = NO_CHANCE;
    for (Customer c = pool.serving(index).first(); c != null; c = pool.behind(c)) {
      Weights buffer = of(c);
      double left = timeLeft(c, 0, now);
      if ((waitOnly && buffer.endsHere() && left >= 0) || (forks && pool.isSuperfluous(c))) {
        continue;
      }
      double logChance;
      if (buffer.endsHere()) {
        logChance = waitOnly ? NO_CHANCE : buffer.service().logOutlasts(c.servedBy(work), left);
      } else {
        double others = centre.isShared() ? held - remainder(c, buffer, buffer.ahead(), work) : 0;
        double rest =
            buffer
                .downstream()
                .weight(Math.max(0, others), 0, buffer.downstream().furtherOn(state));
        logChance = rest + remainder(c, buffer, buffer.own(), work) - decay * left;
      }
      best = Math.max(best, buffer.inQuestion() ? bounded(logChance, left) : NO_CHANCE);
    }
    return best;
  }

  /** The queue ends with the next customer to come. This loop is most of a delay run's work. */
  private double bestInQueue(CustomerPool pool, double beforeQueue, State state) {
    double now = state.time();
    double work = pool.workClock(index, now);
    double best = NO_CHANCE;
    // In random order, those who came later are as likely to be ahead.
    boolean drawn = centre.discipline() == ServiceOrder.RANDOM_ORDER;
    double ahead =
        beforeQueue + (drawn ? (pool.waiting(index).size() - 1) * newcomer.ahead()[0] : 0);
    double aheadOfNewcomer = beforeQueue;
    int place = pool.serving(index).size();
    int bufferIndex = -1;
    Weights buffer = newcomer;
    double leastLeft = Double.POSITIVE_INFINITY;
    // Those of the present customer's buffer.
    double furtherOn = 0;
    double perPlace = 0;
    double ownServices = 0;
    double freshOwn = 0;
    double freshAhead = 0;
    boolean inQuestion = false;
    for (Customer c = pool.waiting(index).first(); c != null; c = pool.behind(c), place++) {
      if (c.buffer != bufferIndex) {
        bufferIndex = c.buffer;
        buffer = of(c);
        furtherOn = buffer.downstream().furtherOn(state);
        perPlace = buffer.downstream().perPlace();
        ownServices = buffer.downstream().ownServices();
        freshOwn = buffer.own()[0];
        freshAhead = buffer.ahead()[0];
        inQuestion = buffer.inQuestion();
      }
      double left = timeLeft(c, now - c.since, now);
      double own = c.ticket == 0 ? freshOwn : remainder(c, buffer, buffer.own(), work);
      double atSlowest = furtherOn + perPlace * place;
      double logChance = (ahead > atSlowest ? ahead : atSlowest) + ownServices + own - decay * left;
      boolean counts = inQuestion && !(forks && pool.isSuperfluous(c));
      if (counts && left < 0) {
        return bounded(logChance, left);
      } else if (counts && logChance >= 0) {
        leastLeft = left < leastLeft ? left : leastLeft;
      } else if (counts && logChance > best) {
        best = logChance;
      }
      double weight = c.ticket == 0 ? freshAhead : remainder(c, buffer, buffer.ahead(), work);
      ahead += drawn ? 0 : weight;
      aheadOfNewcomer += buffer.aheadOfNewcomer() ? weight : 0;
    }
    if (leastLeft < Double.POSITIVE_INFINITY) {
      return bounded(0, leastLeft);
    }
    DownstreamDelay downstream = newcomer.downstream();
    double toCome =
        downstream.weight(aheadOfNewcomer, place, downstream.furtherOn(state)) + newcomer.own()[0];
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

  private static double remainder(Customer customer, Weights buffer, double[] table, double work) {
    return customer.ticket == 0 || buffer.memoryless()
        ? table[0]
        : buffer.service().at(table, customer.servedBy(work));
  }

  private Weights of(Customer customer) {
    return weights[customer.buffer - firstBuffer];
  }

  /** Any server that is idle while somebody waits is off duty. */
  private int offDuty(CustomerPool pool) {
    return centre.onDuty() == null || pool.waiting(index).size() == 0
        ? 0
        : centre.servers() - pool.serving(index).size();
  }
}
