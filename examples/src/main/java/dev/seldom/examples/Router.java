package dev.seldom.examples;

import dev.seldom.distributions.Exponential;
import dev.seldom.parts.Assembly;
import dev.seldom.parts.Node;
import dev.seldom.parts.Parts;
import dev.seldom.run.Parameters;
import dev.seldom.run.Query;
import dev.seldom.run.Study;
import dev.seldom.run.StudyDefinition;
import java.util.List;

/**
 * A 100 Mbit/s output port. Policed voice has priority, and two customers share the rest in turn,
 * one of them through a shaper. Times are in milliseconds, and sizes in bytes.
 */
public class Router implements StudyDefinition {
  private static final List<Integer> SIZES = List.of(64, 576, 1500);
  private static final List<Double> SHARES = List.of(0.5, 0.25, 0.25);

  @Override
  public Study define(Parameters parameters) {
    Assembly port = Assembly.named("Router port");
    Node priority = port.add("priority", Parts.priority());
    Node turns = port.add("turns", Parts.roundRobin());
    priority.to(port.add("wire", Parts.link(12_500)));

    Node voice = port.add("voice", Parts.source(Exponential.withRate(15), 200));
    voice
        .to(port.add("policer", Parts.policer(6000, 4000)))
        .to(port.add("voice queue", Parts.queueOfItems(50)))
        .to(priority);
    turns.to(priority);

    Node office =
        port.add("office queue", Parts.queueOfBytes(parameters.integer("buffer", 20_000)));
    port.add("office", Parts.source(Exponential.withRate(6), SIZES, SHARES)).to(office).to(turns);
    port.add("backup", Parts.source(Exponential.withRate(1), 1500))
        .to(port.add("backup queue", Parts.queue()))
        .to(port.add("shaper", Parts.shaper(2500, 3000)))
        .to(turns);

    double deadline = parameters.number("deadline", 0.25);
    Query loss = Query.of("office-loss", office.traffic().loss());
    Query late = Query.of("late-voice", port.traffic().from(voice).delayExceeds(deadline));
    return Study.of(port.build(), loss, late);
  }
}
