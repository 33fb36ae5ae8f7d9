package dev.seldom.networks.internal.analysis;

import dev.seldom.model.InputException;
import dev.seldom.networks.internal.structure.Buffer;
import dev.seldom.networks.internal.structure.FullRule;
import dev.seldom.networks.internal.structure.Hop;
import dev.seldom.networks.internal.structure.Junction;
import dev.seldom.networks.internal.structure.NetworkStructure;
import dev.seldom.networks.internal.structure.ServiceCentre;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Refuses the combinations of features that have no meaning here, and warns of doubtful ones. */
public final class Combinations {
  private final NetworkStructure structure;

  public Combinations(NetworkStructure structure) {
    this.structure = structure;
  }

  /** Throws {@link InputException} for the first that is not supported. */
  public void check() {
    for (Buffer buffer : structure.buffers()) {
      ServiceCentre centre = structure.centreOf(buffer);
      if (buffer.patience() != null && centre.applies(FullRule.HOLD)) {
        throw unsupported(centre, "has patience and holds servers upstream");
      }
      buffer.routes().stream()
          .filter(hop -> hop.junction() == null && !hop.exits())
          .filter(hop -> structure.regionEntered(buffer, structure.target(hop)) != null)
          .forEach(hop -> requireDrop(structure.target(hop), "is an entrance to a region"));
    }
    hopsFromJoins()
        .filter(hop -> hop.junction() == null && !hop.exits())
        .forEach(hop -> requireDrop(structure.target(hop), "follows a join"));
    structure.buffers().stream()
        .flatMap(buffer -> buffer.routes().stream())
        .forEach(this::checkTasks);
    hopsFromJoins().forEach(this::checkTasks);
  }

  /** Other tools count only the waiting room as a station's capacity. */
  public List<String> warnings() {
    return structure.centres().stream()
        .filter(centre -> !centre.hasUnlimitedServers() && centre.onDuty() == null)
        .filter(centre -> centre.capacity() < centre.servers())
        .map(
            centre ->
                String.format(
                    Locale.ROOT,
                    "Station '%s' has a capacity of %d, below its number of servers. A capacity"
                        + " counts those in service too: for %d waiting places, give %d.",
                    centre.name(),
                    centre.capacity(),
                    centre.capacity(),
                    (long) centre.capacity() + centre.servers()))
        .toList();
  }

  private Stream<Hop> hopsFromJoins() {
    return structure.joins().stream().flatMap(join -> join.routes().stream().flatMap(List::stream));
  }

  private void checkTasks(Hop hop) {
    if (hop.junction() instanceof Junction.Fork fork) {
      fork.buffers().forEach(to -> requireDrop(structure.buffers().get(to), "follows a fork"));
    }
  }

  /** Nobody who comes that way has a server to keep. */
  private void requireDrop(Buffer buffer, String position) {
    ServiceCentre centre = structure.centreOf(buffer);
    if (centre.isFinite() && centre.whenFull() != FullRule.DROP) {
      String rule = centre.whenFull().name().toLowerCase(Locale.ROOT);
      throw unsupported(centre, position + " and has the rule '" + rule + "' when full");
    }
  }

  private static InputException unsupported(ServiceCentre centre, String combination) {
    return new InputException(
            "station '" + centre.name() + "' " + combination + ", which is not supported",
            "Let it drop customers when it is full, or give it unlimited room")
        .at(centre.place());
  }
}
