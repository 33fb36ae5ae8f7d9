package dev.seldom.internal.windows.tree;

import dev.seldom.internal.windows.bins.BinKey;
import dev.seldom.internal.windows.bins.Features;
import dev.seldom.internal.windows.bins.Projection;
import java.util.List;
import java.util.random.RandomGenerator;

/** Takes down what one tree does in a round of learning. */
public final class Recorder {
  /** Ends a round that has taken far more effort than it was meant to. */
  static final class Overrun extends RuntimeException {
    Overrun() {
      super(null, null, false, false);
    }
  }

  private final Transitions[] transitions;
  private final int[] families;
  private final Ancestry ancestry;
  private final double rewardPerEscape;
  private final long mostEffort;
  private long effort;
  private long looks;
  private boolean thinned;
  long mainSteps;

  private final Lineages rewards = new Lineages();
  private final Lineages escapes = new Lineages();
  private long lineage;

  /**
   * What a round should record.
   *
   * @param studied the projection whose ancestry to sample
   * @param rate the share of the looks to sample
   * @param rewardPerEscape what an escape counts as beside the rewards
   */
  public record Brief(int studied, double rate, double rewardPerEscape, long mostEffort) {}

  Recorder(List<Projection> all, Brief brief, Features.Reader features, RandomGenerator random) {
    transitions = all.stream().map(any -> new Transitions()).toArray(Transitions[]::new);
    families = all.stream().mapToInt(Projection::family).toArray();
    ancestry =
        new Ancestry(brief.studied(), families[brief.studied()], brief.rate(), features, random);
    lineage = random.nextLong();
    rewardPerEscape = brief.rewardPerEscape();
    mostEffort = brief.mostEffort();
  }

  public Transitions transitions(int projection) {
    return transitions[projection];
  }

  public Ancestry ancestry() {
    return ancestry;
  }

  public long effort() {
    return effort;
  }

  public long mainSteps() {
    return mainSteps;
  }

  public long looks() {
    return looks;
  }

  public Lineages rewards() {
    return rewards;
  }

  public Lineages escapes() {
    return escapes;
  }

  /**
   * Whether some window was so far too light that most of its retrials were left out, or the round
   * was broken off.
   */
  public boolean wasThinned() {
    return thinned;
  }

  void noteThinning() {
    thinned = true;
  }

  void spend(long more) {
    effort += more;
    if (effort > mostEffort) {
      thinned = true;
      throw new Overrun();
    }
  }

  /** The main run is at its full weight, or starts anew. */
  void endLineage() {
    ancestry.close(0);
    rewards.next();
    escapes.next();
    lineage++;
  }

  /** Puts a run before its first state. */
  void start(Particle particle) {
    particle.rows = new Transitions.Row[transitions.length];
    for (int i = 0; i < transitions.length; i++) {
      particle.rows[i] = transitions[i].row(BinKey.START);
    }
    particle.at.family = 0;
    count(particle);
  }

  /** Puts a run into the bins of its position, without a move. */
  void place(Particle particle) {
    particle.rows = new Transitions.Row[transitions.length];
    for (int i = 0; i < transitions.length; i++) {
      particle.rows[i] = transitions[i].row(particle.at.keys[i]);
    }
  }

  void beforeInterval(Particle particle) {
    looks++;
    count(particle);
    ancestry.offer(particle, lineage);
  }

  /** An interval counts from its start, as a round may be broken off after its forced steps. */
  private static void count(Particle particle) {
    for (Transitions.Row row : particle.rows) {
      row.count++;
      row.weight += particle.mass();
    }
  }

  /** A run has taken steps from its bins. */
  void interval(Particle particle, int events, Gain gain) {
    double weight = particle.mass();
    for (int i = 0; i < transitions.length; i++) {
      Transitions.Row row = particle.rows[i];
      row.events += weight * events;
      row.overhead += weight * particle.at.overhead;
      row.exposure += weight * gain.exposure;
    }
    if (gain.reward != 0 || gain.escaped) {
      reward(particle, weight, gain, 0);
    }
  }

  /**
   * A step has been forced in a copy that is still in its parent's bins.
   *
   * @param single the likelihood ratio, had one step been forced for each that is taken
   */
  void forcedEvent(Particle copy, double weight, Gain gain, double single) {
    for (Transitions.Row row : copy.rows) {
      row.exposure += weight * gain.exposure;
    }
    if (gain.reward != 0) {
      reward(copy, weight, gain, single);
    }
  }

  private void reward(Particle particle, double weight, Gain gain, double single) {
    for (int i = 0; i < transitions.length; i++) {
      if (families[i] == particle.at.family || families[i] == Projection.NO_FAMILY) {
        Transitions.Row row = particle.rows[i];
        double square = weight * gain.reward * gain.reward;
        row.reward += weight * gain.reward;
        row.escapes += gain.escaped ? weight : 0;
        row.rewarded += gain.reward != 0 ? weight : 0;
        row.naturalSquares += single == 0 ? square : 0;
        row.forcedSquares += single * square;
      }
    }
    double amount = weight * (Math.abs(gain.reward) + (gain.escaped ? rewardPerEscape : 0));
    ancestry.score(particle.at.family, amount);
    rewards.add(weight * Math.abs(gain.reward));
    escapes.add(gain.escaped ? weight : 0);
  }

  /**
   * A run has come to its present position, or to its end.
   *
   * @param weight 0 for a step that the run took by itself and that forced copies stand for
   * @param single as for {@link #forcedEvent}; 0 if the move was not forced
   */
  void move(Particle particle, boolean ended, double weight, double single) {
    for (int i = 0; i < transitions.length; i++) {
      Transitions.Row from = particle.rows[i];
      long key = ended ? BinKey.END : particle.at.keys[i];
      if (key == from.key) {
        continue;
      }
      from.departures += single == 0 && BinKey.mode(key) != BinKey.mode(from.key) ? 1 : 0;
      if (weight > 0) {
        Transitions.Edge edge = from.edgeTo(key);
        edge.natural += single == 0 ? weight : 0;
        edge.forced += single == 0 ? 0 : weight;
        edge.forcedSquares += weight * single;
      }
      particle.rows[i] = ended ? from : transitions[i].row(key);
    }
  }
}
