package dev.seldom.examples;

import dev.seldom.Seldom;
import dev.seldom.model.Operator;
import dev.seldom.model.Question;
import dev.seldom.networks.Arrivals;
import dev.seldom.networks.Network;
import dev.seldom.networks.Station;
import dev.seldom.networks.Timing;
import dev.seldom.run.Query;
import dev.seldom.run.Settings;
import dev.seldom.run.Sizing;
import dev.seldom.run.Study;

/** The smallest buffer with which a link loses at most one packet in a billion. */
public final class BufferSize {
  private BufferSize() {}

  public static void main(String[] args) {
    Sizing sizing = smallest(Seldom.create(), Settings.defaults());
    System.out.println(sizing.summary());
  }

  static Sizing smallest(Seldom seldom, Settings settings) {
    return seldom.size(
        places -> link((int) places),
        Sizing.Range.ofWhole("places", 1, 500),
        new Query.Bound(Operator.AT_MOST, 1e-9),
        settings);
  }

  private static Study link(int places) {
    Network network = Network.named("Link");
    Station link = network.station("link").service(Timing.withRate(2)).capacity(places);
    link.arrivals(Arrivals.withRate(1));

    Question loss = Question.average(link.population().atLeast(places)).seenBy(link.arrival());
    return Study.of(network.build(), Query.of("loss", loss));
  }
}
