package dev.seldom.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.seldom.distributions.Exponential;
import dev.seldom.model.Distribution;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TimersTest {
  private static final Distribution LAW = Exponential.withRate(1);

  /** The second pool does by a speed for each timer what the first does by its groups' speeds. */
  @Test
  void aGroupsSpeedIsThatOfEachOfItsTimers() {
    SplittableRandom random = new SplittableRandom(5);
    Timers grouped = new Timers(new Rounding());
    Timers single = new Timers(new Rounding());
    double[] speeds = {1, 1, 1};
    double now = 0;
    for (int step = 0; step < 20_000; step++) {
      int group = random.nextInt(speeds.length);
      if (single.size() < 3 || (single.size() < 30 && random.nextInt(3) == 0)) {
        double delay = random.nextExponential();
        grouped.add(now, delay, LAW, group, 0, group);
        single.setSpeed(single.add(now, delay, LAW, group, 0, Timer.NO_GROUP), now, speeds[group]);
      } else if (random.nextBoolean()) {
        speeds[group] = random.nextDouble(0.1, 2);
        grouped.setGroupSpeed(group, now, speeds[group]);
        for (Timer timer : IntStream.range(0, single.size()).mapToObj(single::get).toList()) {
          single.setSpeed(timer, now, speeds[(Integer) timer.payload]);
        }
      } else {
        assertThat(grouped.firstTime()).isCloseTo(single.firstTime(), within(1e-8));
        now = single.firstTime();
        assertThat(grouped.ageOf(grouped.get(0), now))
            .isCloseTo(single.ageOf(single.get(0), now), within(1e-8));
        grouped.remove(grouped.get(0), now);
        single.remove(single.get(0), now);
      }
      if (step % 100 == 0) {
        Timers copy = new Timers(new Rounding());
        copy.copyFrom(grouped);
        grouped = copy;
        grouped.shift(now);
        single.shift(now);
        now = 0;
      }
    }
  }

  @Test
  void constantTimesThatShareASpeedEndTogetherAndInOrder() {
    Timers timers = new Timers(new Rounding());
    for (String name : List.of("a", "b", "c")) {
      timers.add(0.1, 0.7, null, name, 0, 0);
    }
    timers.setGroupSpeed(0, 0.1, 1 / 3.0);
    double end = timers.firstTime();

    List<Object> order = new ArrayList<>();
    while (timers.firstTime() == end) {
      order.add(timers.get(0).payload);
      timers.remove(timers.get(0), end);
      timers.setGroupSpeed(0, end, 1.0 / (4 - order.size()));
    }

    assertThat(order).containsExactly("a", "b", "c");
  }

  @Test
  void aTicketIsOfNoUseOnceItsTimerIsGone() {
    Timers timers = new Timers(new Rounding());
    Timer first = timers.add(0, 1, LAW, "first", 0, Timer.NO_GROUP);
    long ticket = first.ticket;

    timers.remove(first, 0);
    timers.add(0, 1, LAW, "second", 0, Timer.NO_GROUP);

    assertThat(timers.find(ticket)).isNull();
  }
}
