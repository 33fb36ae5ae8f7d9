package dev.seldom.examples;

import dev.seldom.Seldom;
import dev.seldom.model.Clock;
import dev.seldom.model.Model;
import dev.seldom.model.Signal;
import dev.seldom.model.State;
import dev.seldom.recorders.Quantiles;
import dev.seldom.recorders.Tally;
import dev.seldom.recorders.TimeAverage;
import dev.seldom.sim.StepObserver;
import dev.seldom.sim.Trajectory;
import java.util.ArrayList;
import java.util.List;

/** Steps through a run of the packet link, to trace it and to record measures of its own. */
public final class Watching {
  private Watching() {}

  /** Records the packets' delays and the number of sources that are on. */
  static final class Recorder implements StepObserver {
    final Tally delays = new Tally();
    final Quantiles quantiles = new Quantiles();
    final TimeAverage sourcesOn = new TimeAverage();

    @Override
    public void fired(Object event, State state) {
      sourcesOn.set(state.time(), state.get(0));
    }

    @Override
    public void signalled(Signal signal, double delay, State state) {
      delays.add(delay);
      quantiles.add(delay);
    }
  }

  public static void main(String[] args) {
    Seldom seldom = Seldom.create();
    Model model = packetLink();
    trace(seldom, model).forEach(System.out::println);

    Recorder recorder = new Recorder();
    Trajectory run = seldom.start(model, 1, recorder);
    run.advance(1_000_000);
    System.out.println("mean delay " + recorder.delays.mean());
    System.out.println("99% within " + recorder.quantiles.at(0.99));
    System.out.println("sources on " + recorder.sourcesOn.mean(run.time()));
  }

  static Model packetLink() {
    Model.Builder model = Model.builder("Packet link");
    PacketLink.addTo(model);
    return model.build();
  }

  /** The events of the first 50 ms, and the one after. */
  static List<String> trace(Seldom seldom, Model model) {
    List<String> lines = new ArrayList<>();
    StepObserver tracer =
        (event, state) ->
            lines.add(state.time() + " " + (event instanceof Clock clock ? clock.name() : event));
    Trajectory run = seldom.start(model, 1, tracer);
    while (run.time() < 50) {
      run.step();
    }
    return lines;
  }
}
