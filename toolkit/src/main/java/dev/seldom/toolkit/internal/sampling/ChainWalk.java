package dev.seldom.toolkit.internal.sampling;

import static dev.seldom.toolkit.internal.sampling.LogWeights.logSum;

import dev.seldom.model.Question;
import dev.seldom.sim.Chain;
import dev.seldom.sim.Fate;
import dev.seldom.spi.Work;
import java.util.Arrays;
import java.util.random.RandomGenerator;

/** A walk on a Markov chain. Without a horizon it needs only the jumps and mean holding times. */
final class ChainWalk extends CycleWalk {
  private static final int EFFORT_PER_STEP = 4;
  private static final double SMALL = 1e-100;

  private final EpisodicTask episodes;
  private final ChainSteering steering;
  private final double defensiveShare;
  private final Work work;
  private final RandomGenerator random;
  private final Chain chain;
  private final Chain scored;
  private final int[] start;
  private final int[] state;
  private final double horizon;
  private double[] rates = new double[16];
  private double time;
  private double logReward;
  // The likelihood ratio is ratio * exp(logRatio), which saves a logarithm on most steps.
  private double ratio;
  private double logRatio;

  ChainWalk(EpisodicTask episodes, ChainSteering steering, double defensiveShare, Work work) {
    super(episodes.original());
    this.episodes = episodes;
    this.steering = steering;
    this.defensiveShare = defensiveShare;
    this.work = work;
    random = work.random();
    chain = episodes.chain();
    scored = episodes.scoredChain();
    start = episodes.model().initialState();
    state = start.clone();
    horizon = episodes.question().horizon();
  }

  @Override
  public double attempt() {
    return steerToTarget(false) ? logWeight() : LOG_ZERO;
  }

  @Override
  SteeredCycle steeredCycle() {
    // A signal looks at the state in the midst of an event, so it may score before the target
    // holds.
    boolean signalled = ((Question.LongRun) episodes.original()).signal() != null;
    if (!steerToTarget(signalled)) {
      return new SteeredCycle(logReward, LOG_ZERO);
    }
    Score rest = finishCycle(false);
    return new SteeredCycle(
        logSum(logReward, logWeight() + Math.log(rest.reward())),
        logWeight() + Math.log(rest.exposure()));
  }

  @Override
  double logHoldsAt() {
    if (!steerToTarget(false)) {
      return LOG_ZERO;
    }
    for (int transitions = chain.expand(state);
        transitions > 0;
        transitions = chain.expand(state)) {
      time += random.nextExponential() / chain.totalRate();
      if (time > horizon) {
        break;
      }
      move(chain, drawPlain(chain, transitions));
    }
    return chain.isTarget(state) ? logWeight() : LOG_ZERO;
  }

  @Override
  double plainCycle() {
    jumpTo(start);
    if (episodes.original() instanceof Question.LongRun) {
      return finishCycle(true).exposure();
    }
    return chain.isTarget(state) ? 0 : runUntilDecided().time();
  }

  @Override
  LeadIn leadIn() {
    jumpTo(episodes.originalStart());
    if (chain.isTarget(state)) {
      return new LeadIn(0, false);
    }
    return Arrays.equals(state, start) ? new LeadIn(0, true) : runUntilDecided();
  }

  private boolean steerToTarget(boolean scoring) {
    jumpTo(start);
    time = 0;
    ratio = 1;
    logRatio = 0;
    logReward = LOG_ZERO;
    steps++;
    work.count(0);
    steering.begin();
    boolean defensive = defensiveShare > 0 && random.nextDouble() < defensiveShare;
    Fate fate = chain.isTarget(state) ? Fate.HIT : Fate.OPEN;
    while (fate == Fate.OPEN) {
      if (scoring && scored.expand(state) > 0 && scored.rewardRate() > 0) {
        double reward = scored.rewardRate() / scored.totalRate();
        logReward = logSum(logReward, logWeight() + Math.log(reward));
      }
      fate = steeredStep(defensive);
    }
    return fate == Fate.HIT;
  }

  /** One step. A defensive path follows the model, but is weighed against the steering too. */
  private Fate steeredStep(boolean defensive) {
    int transitions = chain.expand(state);
    double total = transitions == 0 ? 0 : steer(transitions);
    if (total == 0) {
      return Fate.MISSED;
    }
    double stay = 0;
    double factor = total / chain.totalRate();
    if (horizon < Double.POSITIVE_INFINITY) {
      stay = random.nextExponential() / (defensive ? chain.totalRate() : total);
      time += stay;
      if (time > horizon) {
        return Fate.MISSED;
      }
      logRatio += (total - chain.totalRate()) * stay;
      factor = 1;
    }
    int transition = defensive ? drawPlain(chain, transitions) : drawSteered(transitions, total);
    double rate = rates[transition];
    weigh(rate > 0 ? factor * (chain.rate(transition) / rate) : Double.POSITIVE_INFINITY);
    steering.moved(chain, transition, stay);
    move(chain, transition);
    return chain.fate(transition);
  }

  /** Fills in the steered rates, and gives their sum. */
  private double steer(int transitions) {
    if (rates.length < transitions) {
      rates = new double[2 * transitions];
    }
    for (int t = 0; t < transitions; t++) {
      rates[t] = chain.rate(t);
    }
    // A steering may look at every successor, which tells in a large model.
    work.charge((long) transitions * (state.length / 16));
    steering.steer(chain, state, time, rates, transitions);
    double total = 0;
    for (int t = 0; t < transitions; t++) {
      total += rates[t] >= 0 ? rates[t] : Double.NaN;
    }
    if (!Double.isFinite(total)) {
      throw new IllegalStateException(
          "The steered rates in state "
              + Arrays.toString(state)
              + " are "
              + Arrays.toString(Arrays.copyOf(rates, transitions)));
    }
    return total;
  }

  private void weigh(double factor) {
    double product = ratio * factor;
    if (product > SMALL && product < 1 / SMALL) {
      ratio = product;
    } else {
      logRatio += Math.log(ratio) + Math.log(factor);
      ratio = 1;
    }
  }

  /** With a share s of defensive paths the weight is dP / (s dP + (1 - s) dQ). */
  private double logWeight() {
    double steered = logRatio + Math.log(ratio);
    return defensiveShare == 0
        ? steered
        : -logSum(Math.log(defensiveShare), Math.log1p(-defensiveShare) - steered);
  }

  private record Score(double reward, double exposure) {}

  /** What the rest of the cycle scores, unsteered. */
  private Score finishCycle(boolean untilTarget) {
    double reward = 0;
    double exposure = 0;
    boolean ended = false;
    while (!ended && !(untilTarget && chain.isTarget(state))) {
      int transition = expandAndDraw(scored);
      reward += untilTarget ? 0 : scored.rewardRate() / scored.totalRate();
      exposure += scored.exposureRate() / scored.totalRate();
      move(scored, transition);
      ended = scored.isEvent(transition) && Arrays.equals(state, start);
    }
    return new Score(reward, exposure);
  }

  private LeadIn runUntilDecided() {
    double length = 0;
    Fate fate = Fate.OPEN;
    while (fate == Fate.OPEN) {
      int transition = expandAndDraw(chain);
      length += 1 / chain.totalRate();
      move(chain, transition);
      fate = chain.fate(transition);
    }
    return new LeadIn(length, fate == Fate.MISSED);
  }

  private int expandAndDraw(Chain view) {
    int transitions = view.expand(state);
    if (transitions == 0) {
      throw standstill();
    }
    return drawPlain(view, transitions);
  }

  private int drawPlain(Chain view, int transitions) {
    double rest = random.nextDouble() * view.totalRate();
    int transition = 0;
    while (transition < transitions - 1 && rest >= view.rate(transition)) {
      rest -= view.rate(transition++);
    }
    return transition;
  }

  private int drawSteered(int transitions, double total) {
    double rest = random.nextDouble() * total;
    int chosen = 0;
    for (int t = 0; t < transitions && rest >= 0; t++) {
      if (rates[t] > 0) {
        chosen = t;
        rest -= rates[t];
      }
    }
    return chosen;
  }

  private void move(Chain view, int transition) {
    jumpTo(view.successor(transition));
    steps++;
    work.count(view.isEvent(transition) ? 1 : 0);
    work.charge(EFFORT_PER_STEP + state.length / 4);
  }

  private void jumpTo(int[] next) {
    System.arraycopy(next, 0, state, 0, state.length);
  }
}
