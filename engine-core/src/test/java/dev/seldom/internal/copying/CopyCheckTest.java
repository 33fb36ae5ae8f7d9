package dev.seldom.internal.copying;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.seldom.Seldom;
import dev.seldom.distributions.Exponential;
import dev.seldom.internal.kernel.CompilingKernel;
import dev.seldom.model.Behavior;
import dev.seldom.model.Distribution;
import dev.seldom.model.InputException;
import dev.seldom.model.Model;
import dev.seldom.model.Question;
import dev.seldom.model.Scheduler;
import dev.seldom.model.Variable;
import dev.seldom.run.Result;
import dev.seldom.run.Settings;
import dev.seldom.run.Status;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CopyCheckTest {
  private static final Distribution GAP = Exponential.withRate(1);
  private static final int[] WEIGHTS = {1, 2, 3};

  private static final class Part {
    int wear;
  }

  private static final class Plant {
    final List<Part> parts = List.of(new Part(), new Part(), new Part());
    final Map<Integer, Integer> visits = new HashMap<>();
    Deque<Double> recent = new ArrayDeque<>();
    long[] loads = new long[3];
    int[] weights = WEIGHTS;
    double last;
    int shocks;
    int disasters;
    int audits;

    double scratch;
    final List<Integer> buffer = new ArrayList<>();
    Part current = new Part();

    @SuppressWarnings(
        "unused") // The check reads fields by reflection, and must pass over this one.
    transient long handled;
  }

  /** Shocks that wear parts out. Its copy has the given flaw. */
  private record Shocks(Variable alarm, String flaw) implements Behavior<Plant, String> {
    @Override
    public Plant newState() {
      return new Plant();
    }

    @Override
    public void copy(Plant from, Plant to) {
      for (int i = 0; i < 3 && !flaw.equals("wear"); i++) {
        to.parts.get(i).wear = from.parts.get(i).wear;
      }
      if (!flaw.equals("visits")) {
        to.visits.clear();
        to.visits.putAll(from.visits);
      }
      switch (flaw) {
        case "shared recent" -> to.recent = from.recent;
        case "appended recent" -> to.recent.addAll(from.recent);
        case "recent" -> {}
        default -> to.recent = new ArrayDeque<>(from.recent);
      }
      if (!flaw.equals("loads")) {
        to.loads = flaw.equals("shared loads") ? from.loads : from.loads.clone();
      }
      to.weights = from.weights;
      to.last = flaw.equals("last") ? to.last : from.last;
      to.shocks = flaw.equals("shocks") ? to.shocks : from.shocks;
      to.disasters = flaw.equals("disasters") ? to.disasters : from.disasters;
      to.audits = flaw.equals("audits") ? to.audits : from.audits;
    }

    @Override
    public void start(Plant plant, Scheduler<String> scheduler) {
      scheduler.after(GAP, "shock");
    }

    @Override
    public void handle(Plant plant, String event, Scheduler<String> scheduler) {
      int hit = scheduler.random().nextInt(3);
      plant.handled++;
      plant.scratch = scheduler.time() - plant.last;
      plant.buffer.clear();
      plant.buffer.addAll(List.of(hit, plant.weights[hit]));
      plant.current = plant.parts.get(plant.buffer.get(0));
      plant.current.wear++;
      plant.loads[hit] += plant.buffer.get(1);
      plant.last = scheduler.time();
      plant.shocks = scheduler.random().nextInt(3) == 0 ? 0 : plant.shocks + 1;
      plant.disasters += scheduler.random().nextDouble() < 1e-9 ? 1 : 0;
      plant.audits++;
      plant.recent.add(scheduler.time());
      plant.recent.removeIf(time -> time < scheduler.time() - 3);
      boolean rare =
          plant.scratch < 1e-9
              || plant.shocks > 60
              || plant.disasters > 1
              || plant.current.wear > 50_000
              || plant.loads[hit] > 50_000
              || (plant.audits > 5 && plant.recent.size() > 40);
      int often = plant.visits.merge(hit, 1, Integer::sum) % 2 + plant.recent.size() / 4;
      scheduler.set(alarm, rare ? 100 : often + outside());
      start(plant, scheduler);
    }

    private int outside() {
      return flaw.equals("own chance") ? (int) (Math.random() * 50) : 0;
    }
  }

  @Test
  void scratchFieldsAndSharedConstantsRaiseNoAlarm() {
    assertThat(doubts("none")).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "shocks, Plant.shocks",
    "last, Plant.last",
    "wear, Plant.parts[].wear",
    "loads, Plant.loads[]",
    "visits, Plant.visits",
    "recent, Plant.recent",
    "appended recent, Plant.recent"
  })
  void aFieldThatIsLeftOutIsNamedEvenIfItSeldomMatters(String flaw, String field) {
    assertThatThrownBy(() -> doubts(flaw))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("Shocks.copy does not copy")
        .hasMessageContaining(field)
        .hasMessageNotContaining("scratch")
        .hasMessageNotContaining("buffer");
  }

  @ParameterizedTest
  @CsvSource({"shared loads, Plant.loads[]", "shared recent, Plant.recent"})
  void aSharedFieldIsNamed(String flaw, String field) {
    assertThatThrownBy(() -> doubts(flaw)).hasMessageContaining("share " + field + ".");
  }

  @ParameterizedTest
  @CsvSource({
    "disasters, leaves out Plant.disasters,",
    "audits, leaves out Plant.audits,",
    "own chance, went different ways"
  })
  void whatShortRunsCannotSettleIsDoubted(String flaw, String doubt) {
    assertThat(doubts(flaw)).singleElement().asString().contains(doubt);
  }

  @Test
  void theCheckBindsEveryAnswer() {
    assertThat(answer("none").status()).isEqualTo(Status.CONVERGED);
    assertThat(answer("audits").status()).isEqualTo(Status.UNRELIABLE);
    assertThatThrownBy(() -> answer("shocks"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("Plant.shocks");
  }

  private static Result answer(String flaw) {
    Model model = model(flaw);
    Question question = Question.reach(model.variables().get(0).atLeast(2)).within(3);
    return Seldom.create().answer(model, question, Settings.defaults().withSeed(1));
  }

  private static List<String> doubts(String flaw) {
    return CopyCheck.doubts(new CompilingKernel(), model(flaw));
  }

  private static Model model(String flaw) {
    Model.Builder builder = Model.builder("shocks");
    builder.behavior(new Shocks(builder.variable("alarm"), flaw));
    return builder.build();
  }
}
