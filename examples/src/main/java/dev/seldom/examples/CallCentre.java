package dev.seldom.examples;

import dev.seldom.Seldom;
import dev.seldom.model.Question;
import dev.seldom.networks.Arrivals;
import dev.seldom.networks.CustomerClass;
import dev.seldom.networks.Discipline;
import dev.seldom.networks.Network;
import dev.seldom.networks.Station;
import dev.seldom.networks.Timing;
import dev.seldom.run.Query;
import dev.seldom.run.Result;
import dev.seldom.run.Settings;

/** Urgent and ordinary calls share four agents. How rarely does an urgent one wait 8 minutes? */
public final class CallCentre {
  private CallCentre() {}

  public static void main(String[] args) {
    Results.print(longWait(Seldom.create(), Settings.defaults()));
  }

  static Result longWait(Seldom seldom, Settings settings) {
    Network network = Network.named("Call centre");
    CustomerClass urgent = network.customerClass("urgent", 1);
    CustomerClass ordinary = network.customerClass("ordinary", 0);
    Station agents = network.station("agents").servers(4).discipline(Discipline.PRIORITY);
    agents.service(Timing.withRate(1));
    agents.arrivals(Arrivals.withRate(1).of(urgent));
    agents.arrivals(Arrivals.withRate(1).of(ordinary));

    Question longWait = agents.measures().of(urgent).waitExceeds(8);
    return seldom.answer(network.build(), Query.of("long wait", longWait), settings);
  }
}
