package dev.seldom.internal.windows.bins;

import dev.seldom.internal.kernel.ForcibleMachine;
import dev.seldom.internal.kernel.Machine;
import dev.seldom.internal.kernel.TimeVisitor;
import dev.seldom.internal.ways.LawTail;
import dev.seldom.internal.ways.LawTails;
import dev.seldom.model.Distribution;
import dev.seldom.model.Gauge;
import dev.seldom.model.Model;
import dev.seldom.spi.Plan;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The numbers about a state that a fitted score may add up, in this order: variables, gauges, the
 * time, and for each source of pending times the sums of their ages, cut off at a few quantiles.
 *
 * @param clocks those whose ages count
 * @param laws the texts of the behavior's laws whose ages count
 */
public record Features(
    List<Integer> variables, List<Integer> gauges, List<Integer> clocks, List<String> laws) {
  /** The rarities of the ages at which the sums are cut off. */
  private static final double[] CUTS = {0.5, 1.5, 4, 9};

  public Features {
    variables = List.copyOf(variables);
    gauges = List.copyOf(gauges);
    clocks = List.copyOf(clocks);
    laws = List.copyOf(laws);
  }

  public static Features from(Plan plan) {
    return new Features(
        integers(plan, "features.variables"),
        integers(plan, "features.gauges"),
        integers(plan, "features.clocks"),
        plan.text("features.laws").lines().toList());
  }

  public Plan addTo(Plan plan) {
    return plan.with("features.variables", array(variables))
        .with("features.gauges", array(gauges))
        .with("features.clocks", array(clocks))
        .with("features.laws", String.join("\n", laws));
  }

  public int count() {
    return firstAge() + CUTS.length * (clocks.size() + laws.size());
  }

  /** Runs of features that are in one unit, so that their sums are features too. */
  public List<int[]> runs() {
    List<int[]> runs = new ArrayList<>(List.of(IntStream.range(0, variables.size()).toArray()));
    for (int cut = 0; cut < CUTS.length; cut++) {
      runs.add(
          IntStream.iterate(firstAge() + cut, i -> i < count(), i -> i + CUTS.length).toArray());
    }
    return runs;
  }

  /** A way to read them on one thread. */
  public Reader reader(Model model, LawTails tails) {
    return new Reader(this, model, tails.view());
  }

  private int firstAge() {
    return variables.size() + gauges.size() + 1;
  }

  private static List<Integer> integers(Plan plan, String name) {
    return Arrays.stream(plan.integers(name)).boxed().toList();
  }

  private static int[] array(List<Integer> integers) {
    return integers.stream().mapToInt(Integer::intValue).toArray();
  }

  /** Reads the features of runs. */
  public static final class Reader implements TimeVisitor {
    /** Where a law's features begin, and the ages at which they are cut off, over its mean. */
    private static final class AgeSums {
      final int first;
      final double scale;
      final double[] cuts;

      AgeSums(int first, @Nullable LawTail tail) {
        this.first = first;
        scale = tail == null || !(tail.mean() > 0) ? 0 : 1 / tail.mean();
        cuts =
            Arrays.stream(CUTS).map(r -> tail == null ? 0 : scale * tail.timeOfRarity(r)).toArray();
      }

      void add(double age, double[] values) {
        double scaled = age * scale;
        for (int cut = 0; cut < cuts.length; cut++) {
          values[first + cut] += Math.min(scaled, cuts[cut]);
        }
      }
    }

    private final Features features;
    private final LawTails.View tails;
    private final int[] variables;
    private final Gauge[] gauges;
    private final int[] clocks;
    private final AgeSums[] ofClocks;
    private final IdentityHashMap<LawTail, Optional<AgeSums>> ofLaws = new IdentityHashMap<>();
    private final int firstAge;
    private final double[] values;

    // Where the times being visited are added: those of one clock, or of the behavior's last law.
    private @Nullable AgeSums sums;
    private @Nullable Distribution lastLaw;
    private boolean ofBehavior;

    private Reader(Features features, Model model, LawTails.View tails) {
      this.features = features;
      this.tails = tails;
      firstAge = features.firstAge();
      variables = array(features.variables());
      gauges = features.gauges().stream().map(model.gauges()::get).toArray(Gauge[]::new);
      clocks = array(features.clocks());
      ofClocks = new AgeSums[clocks.length];
      Arrays.setAll(
          ofClocks,
          i ->
              new AgeSums(
                  firstAge + CUTS.length * i,
                  model.clocks().get(clocks[i]).law().map(tails::of).orElse(null)));
      values = new double[features.count()];
    }

    /** All the features, in an array that the next call overwrites. */
    public double[] read(Machine run) {
      for (int i = 0; i < firstAge; i++) {
        values[i] = plain(i, run);
      }
      readAges(run);
      return values;
    }

    /** The weighted sum of some features, whose indices rise. */
    double sum(int[] indices, double[] weights, Machine run) {
      if (indices[indices.length - 1] >= firstAge) {
        readAges(run);
      }
      double sum = 0;
      for (int i = 0; i < indices.length; i++) {
        sum += weights[i] * (indices[i] < firstAge ? plain(indices[i], run) : values[indices[i]]);
      }
      return sum;
    }

    private double plain(int index, Machine run) {
      if (index < variables.length) {
        return run.get(variables[index]);
      }
      int gauge = index - variables.length;
      return gauge < gauges.length ? gauges[gauge].read(run) : run.time();
    }

    private void readAges(Machine machine) {
      Arrays.fill(values, firstAge, values.length, 0);
      if (!(machine instanceof ForcibleMachine run)) {
        for (int i = 0; i < clocks.length; i++) {
          ofClocks[i].add(machine.age(clocks[i]), values);
        }
        return;
      }
      ofBehavior = false;
      for (int i = 0; i < clocks.length; i++) {
        sums = ofClocks[i];
        run.visitTimes(clocks[i], this);
      }
      ofBehavior = true;
      lastLaw = null;
      run.visitTimes(run.behaviorSlot(), this);
    }

    @Override
    @SuppressWarnings("ReferenceEquality") // A shortcut past the maps, which compare so too.
    public void visit(Distribution law, double age, double speed) {
      if (ofBehavior && law != lastLaw) {
        lastLaw = law;
        LawTail tail = tails.of(law);
        sums = tail == null ? null : sumsOf(tail);
      }
      if (sums != null) {
        sums.add(age, values);
      }
    }

    private @Nullable AgeSums sumsOf(LawTail tail) {
      Optional<AgeSums> known = ofLaws.get(tail);
      if (known == null) {
        int place = features.laws().indexOf(tail.text());
        int first = firstAge + CUTS.length * (clocks.length + place);
        known = place < 0 ? Optional.empty() : Optional.of(new AgeSums(first, tail));
        ofLaws.put(tail, known);
      }
      return known.orElse(null);
    }
  }
}
