package dev.seldom.parts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.seldom.Seldom;
import dev.seldom.distributions.Deterministic;
import dev.seldom.distributions.Exponential;
import dev.seldom.distributions.Pareto;
import dev.seldom.model.Question;
import dev.seldom.run.Result;
import dev.seldom.run.Settings;
import dev.seldom.run.Status;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each part against a closed form. */
class PartsTest {
  private static final Seldom SELDOM = Seldom.create();
  private static final Settings PLAIN =
      Settings.defaults().withSeed(1).withMethod("monte-carlo").withPrecision(0.02);
  private static final Settings RARE =
      Settings.defaults().withSeed(1).withPrecision(0.25).withMaxTime(Duration.ofMinutes(5));

  private final Assembly net = Assembly.named("test");

  /** With the one on the link, 20 fit: M/M/1/20. */
  @Test
  void aQueueOfItemsLosesAsTheFiniteQueueDoes() {
    Node queue = net.add("queue", Parts.queueOfItems(19));
    net.add("source", Parts.source(Exponential.withRate(0.5), Exponential.withMean(3)))
        .to(queue)
        .to(net.add("link", Parts.link(3)));

    assertAnswers(queue.traffic().loss(), RARE, 0x1p-21 / (1 - 0x1p-21));
  }

  /** Items of size 2 and room for 3: one waits, as in M/D/1/2. */
  @Test
  void aQueueOfBytesDropsWhatWouldNotFit() {
    poisson("source", 1, 2)
        .to(net.add("queue", Parts.queueOfBytes(3)))
        .to(net.add("link", Parts.link(2)));

    assertAnswers(net.traffic().loss(), PLAIN, 1 - 1 / (Math.exp(-1) + 1));
  }

  /** Erlang's formula for the wait of M/D/1, whose terms are small enough here not to cancel. */
  @Test
  void aLongDelayIsFoundAcrossTheLinkAndItsPropagation() {
    poisson("source", 0.5, 1)
        .to(net.add("queue", Parts.queue()))
        .to(net.add("link", Parts.link(1, 30)));
    double within = 0;
    double factorial = 1;
    for (int k = 0; k <= 12; factorial *= ++k) {
      within += 0.5 * Math.pow(0.5 * (k - 12), k) / factorial * Math.exp(0.5 * (12 - k));
    }

    assertAnswers(net.traffic().delayExceeds(12 + 1 + 30), RARE, 1 - within);
  }

  /** Cobham's formula, with a mean residual of 0.3. */
  @ParameterizedTest
  @CsvSource({"true,0.375", "false,0.9375"})
  void priorityGivesCobhamsWaits(boolean first, double wait) {
    Node scheduler = net.add("scheduler", Parts.priority());
    Node high = poisson("high", 0.2, 1);
    Node low = poisson("low", 0.4, 1);
    high.to(net.add("high queue", Parts.queue())).to(scheduler);
    low.to(net.add("low queue", Parts.queue())).to(scheduler).to(net.add("link", Parts.link(1)));

    assertAnswers(scheduler.traffic().from(first ? high : low).meanDelay(), PLAIN, wait);
  }

  /** Both queues are always full, so each turn sends 1 + 3 units. */
  @Test
  void roundRobinGivesEachInputOneItemInTurn() {
    Node scheduler = net.add("scheduler", Parts.roundRobin());
    Node small = poisson("small", 3, 1);
    small.to(net.add("a", Parts.queueOfItems(9))).to(scheduler);
    poisson("large", 2, 3)
        .to(net.add("b", Parts.queueOfItems(9)))
        .to(scheduler)
        .to(net.add("link", Parts.link(1)));

    assertAnswers(net.traffic().from(small).throughput(), PLAIN, 0.25);
  }

  /** With room for one token it is Erlang's loss system. */
  @Test
  void aPolicerDropsWhatHasNoTokens() {
    Node policer = poisson("source", 1, 1).to(net.add("policer", Parts.policer(2, 1)));

    assertAnswers(policer.traffic().loss(), PLAIN, 0.5 / 1.5);
  }

  /** With room for one token it spaces the items as M/D/1 would. */
  @Test
  void aShaperHoldsItemsUntilItHasTokens() {
    Node shaper = net.add("shaper", Parts.shaper(1, 1));
    poisson("source", 0.6, 1)
        .to(net.add("queue", Parts.queue()))
        .to(shaper)
        .to(net.add("link", Parts.link(100)));

    assertAnswers(shaper.traffic().meanDelay(), PLAIN, 0.6 / (2 * 0.4));
  }

  @Test
  void aLevelIsWhatAQueueHolds() {
    Node queue = net.add("queue", Parts.queue());
    poisson("source", 0.6, 1).to(queue).to(net.add("link", Parts.link(1)));

    assertAnswers(Question.average(queue.level()), PLAIN, 0.36 / (2 * 0.4));
  }

  /** The source's own departures carry no delay, so a link of rate 1 shows the sizes. */
  @Test
  void aVeryLargeItemIsBroughtAbout() {
    net.add("source", Parts.source(Deterministic.of(1e6), Pareto.withScale(3, 1)))
        .to(net.add("queue", Parts.queue()))
        .to(net.add("link", Parts.link(1)));

    assertAnswers(net.traffic().delayExceeds(300), RARE, Math.pow(300, -3));
  }

  @Test
  void partsThatDoNotFitAreRefusedWithTheRemedy() {
    Node source = poisson("source", 1, 1);
    Node queue = net.add("queue", Parts.queue());
    Node link = net.add("link", Parts.link(1));

    assertThatThrownBy(() -> source.to(link)).hasMessageContaining("Put a queue between them");
    assertThatThrownBy(() -> queue.to(net.add("next", Parts.queue())))
        .hasMessageContaining("Put a link between them");
    assertThatThrownBy(net::build).hasMessageContaining("nothing takes the items of 'queue'");
    assertThatThrownBy(() -> net.add("link", Parts.link(1)))
        .hasMessageContaining("two parts named");
    assertThatThrownBy(() -> Parts.link(0)).hasMessageContaining("the rate is 0");
  }

  private Node poisson(String name, double rate, double size) {
    return net.add(name, Parts.source(Exponential.withRate(rate), size));
  }

  /** Twice the half-width is about four standard errors. */
  private void assertAnswers(Question question, Settings settings, double exact) {
    Result result = SELDOM.answer(net.build(), question, settings);

    assertThat(result.status()).as("%s", result.warnings()).isEqualTo(Status.CONVERGED);
    assertThat(result.estimate()).isCloseTo(exact, within(result.upper() - result.lower()));
  }
}
