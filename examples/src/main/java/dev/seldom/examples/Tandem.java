package dev.seldom.examples;

import dev.seldom.Seldom;
import dev.seldom.model.Expr;
import dev.seldom.model.Question;
import dev.seldom.networks.Arrivals;
import dev.seldom.networks.Network;
import dev.seldom.networks.Route;
import dev.seldom.networks.Station;
import dev.seldom.networks.Timing;
import dev.seldom.run.Query;
import dev.seldom.run.Result;
import dev.seldom.run.Settings;
import java.util.List;

/** Two queues in tandem: the chance that a busy period reaches 25 customers, by three methods. */
public final class Tandem {
  private Tandem() {}

  public static void main(String[] args) {
    Seldom seldom = Seldom.create();
    for (String method : List.of("numeric", "restart", "cross-entropy")) {
      Results.print(overflow(seldom, Settings.defaults().withMethod(method)));
    }
  }

  static Result overflow(Seldom seldom, Settings settings) {
    Network network = Network.named("Two queues in tandem");
    Station a = network.station("a").service(Timing.withRate(0.48)).initial(1);
    Station b = network.station("b").service(Timing.withRate(0.48));
    a.arrivals(Arrivals.withRate(0.04)).route(Route.to(b));

    Expr total = network.total();
    Question overflow = Question.reach(total.atLeast(25)).before(total.isEqualTo(0));
    return seldom.answer(network.build(), Query.of("overflow", overflow), settings);
  }
}
