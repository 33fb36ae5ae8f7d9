package dev.seldom.internal.windows.bins;

import dev.seldom.spi.Plan;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One way of sorting states into bins, with the weights that runs should have in them.
 *
 * @param family the projections of one family follow the same alternatives of the target
 * @param score gives the level; null if the overdue class does
 * @param explores whether each level gets runs however little has come of it
 * @param exploits whether each bin gets runs by what it adds to the variance of the answer
 */
public record Projection(
    int family,
    @Nullable Score score,
    Modes modes,
    boolean explores,
    boolean exploits,
    WindowTable table) {
  /** The family of a projection that follows no alternative. */
  public static final int NO_FAMILY = -1;

  /** Takes times to ever higher ages. */
  public static Projection ofOverdueTimes() {
    return new Projection(NO_FAMILY, null, Modes.NONE, true, false, WindowTable.empty());
  }

  public Projection withTable(WindowTable other) {
    return new Projection(family, score, modes, explores, exploits, other);
  }

  public Projection withoutExploiting() {
    return new Projection(family, score, modes, explores, false, table);
  }

  public static List<Projection> allFrom(Plan plan, String prefix) {
    return IntStream.range(0, (int) plan.number(prefix + "projections"))
        .mapToObj(i -> from(plan, prefix + i + "."))
        .toList();
  }

  public static Plan addAllTo(Plan plan, String prefix, List<Projection> projections) {
    Plan more = plan.with(prefix + "projections", projections.size());
    for (int i = 0; i < projections.size(); i++) {
      more = projections.get(i).addTo(more, prefix + i + ".");
    }
    return more;
  }

  private static Projection from(Plan plan, String prefix) {
    int[] role = plan.integers(prefix + "role");
    return new Projection(
        role[0],
        plan.has(prefix + "base") ? Score.from(plan, prefix) : null,
        Modes.from(plan, prefix),
        role[1] != 0,
        role[2] != 0,
        WindowTable.from(plan, prefix));
  }

  private Plan addTo(Plan plan, String prefix) {
    Plan more = plan.with(prefix + "role", new int[] {family, explores ? 1 : 0, exploits ? 1 : 0});
    return table.addTo(
        modes.addTo(score == null ? more : score.addTo(more, prefix), prefix), prefix);
  }
}
