package dev.seldom.modelfile.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.seldom.distributions.Erlang;
import dev.seldom.distributions.HazardTwist;
import dev.seldom.model.Clock;
import dev.seldom.model.Distribution;
import dev.seldom.model.Expr;
import dev.seldom.model.ExpressionReader;
import dev.seldom.model.Variable;
import dev.seldom.run.Query;
import dev.seldom.run.Study;
import dev.seldom.sim.Tilts;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The help that a question gives the methods. */
class QueryTest {
  private final Study study =
      Models.read(
          """
          parameters: {L: 9}
          stations:
            a: {arrivals: {rate: 1}, service: {rate: 4}, servers: 2, route: {b: 0.5}}
            b: {service: {distribution: erlang, phases: 2, mean: 1}}
            c: {service: {distribution: erlang, phases: 2, mean: 1}}
          questions:
            q:
              reach: total >= L
              within: 5
              importance: a + 2 * b
              thresholds: [2, L / 2]
              measure:
                a.arrival: {tilt: -2}
                a.service: {rate: 1 + b, favour: {b: 3}}
                b.service: {tilt: b / 4}
                c.service: {hazard: 0.5}
          """);

  @Test
  void importanceAndThresholds() {
    Query query = study.query("q");
    assertThat(query.importance().orElseThrow()).hasToString("(a + (2 * b))");
    assertThat(query.thresholds()).containsExactly(2.0, 4.5);
    assertThat(query.place()).isEqualTo("m.yaml:7");
  }

  @Test
  void theMeasureSetsEachClockForTheState() {
    Erlang service = Erlang.withMean(2, 1);
    assertThat(steer(study.query("q"), 3, 2, 1))
        .containsExactly(
            "a.arrival rate 3.0",
            "a.service rate 6.0",
            "a.service outcome 0 times 3.0",
            "b.service " + service.tilted(0.5),
            "c.service " + HazardTwist.of(service, 0.5));
    assertThat(steer(study.query("q"), 0, 0, 0)).containsExactly("a.arrival rate 3.0");
  }

  @Test
  void aTiltThatLeavesItsRangeIsRefusedAtItsLine() {
    assertThatThrownBy(() -> steer(study.query("q"), 0, 8, 0))
        .hasMessageStartingWith("m.yaml:15: ");
  }

  @Test
  void modelAndQueryCanBeSentToAnotherProcess() throws Exception {
    assertThat(steer(copy(study.query("q")), 1, 1, 1)).isEqualTo(steer(study.query("q"), 1, 1, 1));
    ExpressionReader reader = copy(study.model()).attachment(ExpressionReader.class).orElseThrow();
    assertThat(reader.read("total + a > L")).hasToString("((a + b + c + a) > 9)");
  }

  @SuppressWarnings("unchecked")
  private static <T> T copy(T value) throws Exception {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    new ObjectOutputStream(bytes).writeObject(value);
    return (T) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
  }

  private List<String> steer(Query query, int... state) {
    Recorder recorder = new Recorder(study.model().clocks(), state);
    query.measure().orElseThrow().steer(Models.SELDOM.start(study.model(), 1), recorder);
    return recorder.changes;
  }

  private static final class Recorder implements Tilts {
    final List<String> changes = new ArrayList<>();
    private final List<Clock> clocks;
    private final int[] state;

    Recorder(List<Clock> clocks, int[] state) {
      this.clocks = clocks;
      this.state = state;
    }

    @Override
    public double evaluate(Expr expression) {
      Expr value =
          expression.substitute(
              leaf -> leaf instanceof Variable v ? Expr.of(state[v.index()]) : leaf);
      return ((Expr.Constant) value).value();
    }

    @Override
    public int running(int clock) {
      return (int) evaluate(clocks.get(clock).copies());
    }

    @Override
    public double rate(int clock) {
      return running(clock) * evaluate(clocks.get(clock).rate());
    }

    @Override
    public double probability(int clock, int outcome) {
      return evaluate(clocks.get(clock).outcomes().get(outcome).probability());
    }

    @Override
    public void setRate(int clock, double rate) {
      changes.add(clocks.get(clock).name() + " rate " + rate);
    }

    @Override
    public void setLaw(int clock, Distribution law) {
      changes.add(clocks.get(clock).name() + " " + law);
    }

    @Override
    public void favour(int clock, int outcome, double factor) {
      changes.add(clocks.get(clock).name() + " outcome " + outcome + " times " + factor);
    }
  }
}
