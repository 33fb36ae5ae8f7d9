package dev.seldom.cli;

import dev.seldom.distributions.Uniform;
import dev.seldom.model.Behavior;
import dev.seldom.model.Distribution;
import dev.seldom.model.Expr;
import dev.seldom.model.Gauge;
import dev.seldom.model.Model;
import dev.seldom.model.Question;
import dev.seldom.model.Scheduler;
import dev.seldom.model.State;
import dev.seldom.model.Variable;
import dev.seldom.networks.Arrivals;
import dev.seldom.networks.CustomerClass;
import dev.seldom.networks.Network;
import dev.seldom.networks.Route;
import dev.seldom.networks.Station;
import dev.seldom.networks.Timing;
import dev.seldom.run.Query;
import dev.seldom.run.Study;
import java.util.List;
import java.util.Map;

/** Studies of which release 0.1.0 wrote checkpoints. The nested classes' names are in those. */
final class JavaStudies {
  private JavaStudies() {}

  record Blinker(Variable on, Distribution stay) implements Behavior<String, String> {
    @Override
    public String newState() {
      return "";
    }

    @Override
    public void copy(String from, String to) {}

    @Override
    public void start(String state, Scheduler<String> scheduler) {
      scheduler.after(stay, "switch");
    }

    @Override
    public void handle(String state, String event, Scheduler<String> scheduler) {
      scheduler.set(on, 1 - scheduler.get(on));
      start(state, scheduler);
    }
  }

  record Brightness(Variable on) implements Gauge {
    @Override
    public double read(State state) {
      return 3.0 * state.get(on);
    }
  }

  static Study ownBehavior(double longest) {
    Model.Builder model = Model.builder("lamp");
    Variable on = model.variable("on", 0, 0, 1);
    Expr light = model.gauge("light", new Brightness(on));
    model.behavior(new Blinker(on, Uniform.between(0, longest)));
    return study(model.build(), Question.average(light));
  }

  /** One time serves two stations, and one class is two equal objects, as no model file has it. */
  static Study builtNetwork(double longest) {
    Network network = Network.named("shared");
    CustomerClass red = network.customerClass("red");
    CustomerClass blue = network.customerClass("blue");
    Timing service = Timing.withLaw(Uniform.between(0, longest)).definedAt("the shop");
    Arrivals stream = Arrivals.withRate(0.1).inBatchesOf(2);
    Station last = network.station("last").service(service);
    Station first = network.station("first").service(service).route(Route.to(last));
    first.arrivals(stream.of(red)).arrivals(stream.of(new CustomerClass("blue", 0)));
    Question late = last.measures().of(blue).responseExceeds(1);
    return study(network.build(), late);
  }

  private static Study study(Model model, Question question) {
    return new Study(model, List.of(Query.of("asked", question)), Map.of());
  }
}
