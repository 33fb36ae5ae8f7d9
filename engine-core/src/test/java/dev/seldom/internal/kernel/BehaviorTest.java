package dev.seldom.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import dev.seldom.distributions.Deterministic;
import dev.seldom.model.Behavior;
import dev.seldom.model.Clock;
import dev.seldom.model.Model;
import dev.seldom.model.Question;
import dev.seldom.model.Scheduler;
import dev.seldom.model.Signal;
import dev.seldom.model.Variable;
import dev.seldom.sim.Simulator;
import dev.seldom.sim.Trajectory;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BehaviorTest {
  private static final Signal DONE = new Signal("done");

  /** A job of length 4, at half speed from time 1, under a timeout that it cancels. */
  private record Job(Variable finished) implements Behavior<long[], String> {
    @Override
    public long[] newState() {
      return new long[2];
    }

    @Override
    public void copy(long[] from, long[] to) {
      System.arraycopy(from, 0, to, 0, 2);
    }

    @Override
    public void start(long[] tickets, Scheduler<String> scheduler) {
      tickets[0] = scheduler.after(Deterministic.of(4), "finish");
      tickets[1] = scheduler.after(8, "timeout");
      scheduler.after(1, "slow down");
      IntStream.range(0, 6).forEach(i -> scheduler.after(2, "tie " + i));
    }

    @Override
    public void handle(long[] tickets, String event, Scheduler<String> scheduler) {
      if (event.equals("slow down")) {
        scheduler.setSpeed(tickets[0], 0.5);
      } else if (event.equals("finish")) {
        assertThat(scheduler.cancel(tickets[0])).isFalse();
        assertThat(scheduler.cancel(tickets[1])).isTrue();
        scheduler.set(finished, 1);
        scheduler.emit(DONE, scheduler.time());
      }
    }
  }

  @Test
  void aCopyCarriesOnWithTheSameTickets() {
    Model.Builder builder = Model.builder("job");
    Variable finished = builder.variable("finished");
    builder.behavior(new Job(finished));
    builder.clock(
        Clock.withLaw("report", Deterministic.of(3))
            .when(finished.isEqualTo(1))
            .then(finished.add(1)));
    List<String> trace = new ArrayList<>();
    Simulator simulator =
        Runs.KERNEL
            .simulator(builder.build(), Question.average(DONE.value()).seenBy(DONE))
            .withObserver(
                (event, state) ->
                    trace.add(
                        (event instanceof Clock c ? c.name() : event) + " at " + state.time()));
    Trajectory first = Runs.start(simulator);
    first.advance(5);
    Trajectory second = Runs.start(simulator);
    second.copyFrom(first);
    second.reschedule();
    second.advance(4);
    assertThat(trace)
        .containsExactly(
            "slow down at 1.0",
            "tie 0 at 2.0",
            "tie 1 at 2.0",
            "tie 2 at 2.0",
            "tie 3 at 2.0",
            "tie 4 at 2.0",
            "tie 5 at 2.0",
            "finish at 7.0",
            "report at 10.0");
    assertThat(second.reward() / second.exposure()).isEqualTo(7);
    assertThat(first.get(finished)).isZero();
  }
}
