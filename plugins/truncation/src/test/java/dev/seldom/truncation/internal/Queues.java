package dev.seldom.truncation.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.seldom.Seldom;
import dev.seldom.model.Clock;
import dev.seldom.model.Model;
import dev.seldom.model.Question;
import dev.seldom.model.Variable;
import dev.seldom.run.Result;
import dev.seldom.run.Settings;
import dev.seldom.run.Status;
import dev.seldom.run.Study;
import java.nio.file.Path;
import java.util.Map;

/** Builds models of counters that go up and down, and answers questions on them. */
public final class Queues {
  public static final Seldom ENGINE = Seldom.create();

  public final Model.Builder model = Model.builder("queues");

  /** Adds a single-server queue that starts empty. */
  public Variable queue(String name, double arrivals, double service, int capacity) {
    Variable length = model.variable(name, 0, 0, capacity);
    model.clock(
        Clock.withRate(name + ".up", arrivals).when(length.lessThan(capacity)).then(length.add(1)));
    model.clock(
        Clock.withRate(name + ".down", service).when(length.atLeast(1)).then(length.add(-1)));
    return length;
  }

  public Variable queue(String name, double arrivals, double service) {
    return queue(name, arrivals, service, Variable.UNLIMITED);
  }

  public Result numeric(Question question) {
    return ENGINE.answer(model.build(), question, by("numeric"));
  }

  public static Settings by(String method) {
    return Settings.defaults().withMethod(method).withSeed(1).withThreads(1);
  }

  public static Result example(String file, Map<String, String> parameters, Settings settings) {
    Study study = ENGINE.read(Path.of("../../examples/models", file + ".yaml"), parameters);
    return ENGINE.answer(study, study.queries().get(0), settings);
  }

  /** The slack covers reference values with eight digits. */
  public static void assertHolds(Result result, double exact) {
    double slack = 1e-7 * Math.abs(exact);
    assertThat(result.status()).as("%s", result).isEqualTo(Status.CONVERGED);
    assertThat(exact).isBetween(result.lower() - slack, result.upper() + slack);
  }
}
