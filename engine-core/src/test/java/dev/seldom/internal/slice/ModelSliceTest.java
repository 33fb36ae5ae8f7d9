package dev.seldom.internal.slice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.seldom.Seldom;
import dev.seldom.model.Action;
import dev.seldom.model.Clock;
import dev.seldom.model.Model;
import dev.seldom.model.Question;
import dev.seldom.model.Signal;
import dev.seldom.model.Variable;
import dev.seldom.run.Query;
import dev.seldom.run.Result;
import dev.seldom.run.Settings;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ModelSliceTest {
  private static final int STATIONS = 200;

  private final Model.Builder model = Model.builder("tandem");
  private final Signal passes = new Signal("passes");
  private final List<Variable> queues = new ArrayList<>();

  ModelSliceTest() {
    // The last station comes first, so that the slice has to number its variables anew.
    IntStream.range(0, STATIONS)
        .forEach(i -> queues.add(0, model.variable("q" + (STATIONS - 1 - i))));
    model.clock(Clock.withRate("in", 1).then(queues.get(0).add(1)));
    for (int i = 0; i < STATIONS; i++) {
      Variable own = queues.get(i);
      model.clock(
          Clock.withRate("out" + i, 2)
              .when(own.atLeast(1))
              .then(
                  own.add(-1),
                  i == 6 ? passes.emit() : Action.of(),
                  i + 1 < STATIONS ? queues.get(i + 1).add(1) : Action.of()));
    }
  }

  @Test
  void keepsTheStationsUpToTheOneAskedAbout() {
    Model slice = slice(Question.average(queues.get(2))).orElseThrow().model();

    assertThat(slice.variables()).map(Variable::name).containsExactly("q2", "q1", "q0");
    assertThat(slice.clocks()).map(Clock::name).containsExactly("in", "out0", "out1", "out2");
  }

  @Test
  void keepsWhatEmitsTheSignal() {
    assertThat(slice(Question.rateOf(passes)).orElseThrow().model().variables()).hasSize(7);
  }

  @Test
  void leavesAModelWholeIfADroppedEventCouldEndARun() {
    Variable second = queues.get(1);

    assertThat(slice(Question.reach(second.atLeast(5)).before(second.isEqualTo(0)))).isEmpty();
  }

  @Test
  void leavesAModelWholeIfAnAttachmentMayKnowItsIndices() {
    model.attach("a plugin's own");

    assertThat(slice(Question.average(queues.get(2)))).isEmpty();
  }

  @Test
  void theEngineAnswersFromTheSliceAndResumesItsCheckpoint(@TempDir Path folder) {
    Settings settings =
        Settings.defaults().withSeed(1).withPrecision(0.2).withCheckpoint(folder.resolve("run"));
    Question tail = Question.average(queues.get(2).atLeast(25));

    Result rough = Seldom.create().answer(model.build(), tail, settings);
    Result finer = Seldom.create().answer(model.build(), tail, settings.withPrecision(0.04));

    assertThat(finer.events()).isGreaterThan(rough.events());
    assertThat(finer.estimate()).isCloseTo(0x1p-25, within(finer.upper() - finer.lower()));
  }

  private Optional<ModelSlice> slice(Question question) {
    return ModelSlice.of(model.build(), Query.of("answer", question));
  }
}
