package dev.seldom.internal.windows.tree;

import dev.seldom.internal.windows.bins.Features;
import dev.seldom.internal.windows.bins.Position;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.random.RandomGenerator;

/**
 * A sample of the states that runs went through, each with what its descendants went on to score.
 * States without a score are many and tell little, so only some of them are kept.
 */
public final class Ancestry {
  /** One in this many states without a score is kept, and stands for the others. */
  public static final int THINNING = 6;

  /** One state. */
  public static final class Node {
    public final long key;
    public final double score;
    public final double weight;
    public final long lineage;
    public final double[] features;

    /** What its descendants scored. Until they have ended, minus what had been scored before. */
    public double yield;

    private Node(long key, double score, double weight, long lineage, double[] features) {
      this.key = key;
      this.score = score;
      this.weight = weight;
      this.lineage = lineage;
      this.features = features;
    }
  }

  private final int projection;
  private final int family;
  private final double rate;
  private final Features.Reader features;
  private final RandomGenerator random;
  private final List<Node> open = new ArrayList<>();
  private final List<Node> nodes = new ArrayList<>();
  private double scored;

  /** Samples this share of the looks, with their bins in one projection. */
  Ancestry(
      int projection, int family, double rate, Features.Reader features, RandomGenerator random) {
    this.projection = projection;
    this.family = family;
    this.rate = rate;
    this.features = features;
    this.random = random;
  }

  public List<Node> nodes() {
    return Collections.unmodifiableList(nodes);
  }

  void offer(Particle particle, long lineage) {
    if (particle.weight < 1 && random.nextDouble() < rate) {
      Position at = particle.at;
      double[] values = features.read(particle.run).clone();
      Node node =
          new Node(at.keys[projection], at.scores[projection], particle.mass(), lineage, values);
      node.yield = -scored;
      open.add(node);
    }
  }

  void score(int credited, double amount) {
    scored += credited == family ? amount : 0;
  }

  /** How many nodes have descendants under way. */
  int mark() {
    return open.size();
  }

  /** The descendants of the nodes since this mark have all ended. */
  void close(int mark) {
    while (open.size() > mark) {
      Node node = open.remove(open.size() - 1);
      node.yield += scored;
      if (node.yield > 0 || random.nextInt(THINNING) == 0) {
        nodes.add(node);
      }
    }
  }
}
