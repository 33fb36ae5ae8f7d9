package dev.seldom.modelfile.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.seldom.model.InputException;
import dev.seldom.model.Variable;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each slip is refused at its line, with its cause or remedy. */
class FaultTest {
  private static final String MODEL =
      """
      seldom: 1
      parameters: {L: 5, half: 0.5}
      classes: [gold]
      stations:
        front:
          arrivals: {rate: 1}
          service: {rate: 4}
          route: {back: half}
        back:
          servers: 2
          service: {distribution: erlang, phases: 2, mean: 1}
      variables:
        x: {max: 3}
      events:
        tick:
          after: {rate: 1}
          set: {x: 1}
      questions:
        full:
          reach: total >= L
          before: total == 0
          thresholds: [1, 2]
          measure: {back.service: {tilt: 1}}
      """;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '#',
      textBlock =
          """
          seldom: 1    | seldom: 2                  | 1  | newer Seldom
          L: 5         | L: 10 * half               | 2  | uses 'half' before it is defined
          L: 5         | L: 5, L: 6                 | 2  | duplicate key 'L'
          L: 5         | L: 5, back: 1              | 9  | 'back' is taken
          stations:    | statoins:                  | 4  | nearest valid word is 'stations'
          front:       | total:                     | 5  | sum over all stations
          back:\\n      | front:\\n                   | 9  | first given on line 5
          {rate: 4}    | 4                          | 7  | could be a rate or a mean
          {rate: 4}    | {rate: -4}                 | 7  | negative
          {rate: 4}    | {mean: 0}                  | 7  | deterministic
          {rate: 4}    | {rate: 4, mean: 1}         | 7  | both 'rate' and 'mean'
          {rate: 4}    | {rate: 4,5}                | 7  | decimal comma
          {rate: 4}    | {rate:4}                   | 7  | space after the colon
          {rate: 4}    | {rate: 4                   | 7  | Close each {
          {rate: 4}    | {phases: 2, mean: 1}       | 7  | Add 'distribution:' with erlang
          {rate: 4}    | {gold: {rate: 4}}          | 7  | classes: {gold: {service: ...}}
          {rate: 4}    | !!java.net.URL x           | 7  | has no meaning
          {rate: 4}    | *fast                      | 7  | no complete anchor
          {rate: 4}    | {distribution: empirical, values: [1,5, 2,5]} | 7 | decimal comma
          {rate: 4}    | {distribution: empirical, file: none.csv}     | 7 | there is no file
          {rate: 4}    | {mean: 5 min}              | 7  | times have no units
          {rate: 4}    | {mean: 2h}                 | 7  | times have no units
          {rate: 4}    | {rate: 3/hour}             | 7  | times have no units
          {rate: 4}    | {rate: 3 per day}          | 7  | times have no units
          {rate: 4}    | {mean: 5, unit: minutes}   | 7  | times have no units
          {rate: 4}    | {distribution: Poisson, rate: 4} | 7 | write {rate: ...}
          {rate: 4}    | {distribution: fixed, value: 4}  | 7 | distribution: deterministic
          {rate: 4}    | {distribution: gaussian}   | 7  | distribution: normal
          set: {x: 1}  | outcomes: []               | 17 | is empty
          set: {x: 1}  | outcomes: [{set: {x: 1}}]  | 17 | has no 'probability'
          set: {x: 1}  | outcomes: [{probability: -1}] | 17 | negative
          set: {x: 1}  | outcomes: [{probability: 0.7}, {probability: 0.4}] | 17 | sum to 1.1
          {x: 1}       | {x: 1}\\n    outcomes: [{probability: 1, set: {x: 2}}] | 18 | both the event and
          back: half   | bakc: half                 | 8  | nearest valid word is 'back'
          back: half   | back: -0.1                 | 8  | negative
          back: half   | back: 0.7, front: 0.4      | 8  | sum to 1.1
          back: half   | to: back, class: gld       | 8  | nearest valid word is 'gold'
          servers: 2   | severs: 2                  | 10 | nearest valid word is 'servers'
          servers: 2   | servers: 0                 | 10 | 1 or more
          servers: 2   | servers: 1.5               | 10 | whole number
          servers: 2   | servers: 1e12              | 10 | Keep within
          servers: 2   | servers:                   | 10 | has no value
          servers: 2   | servers: front             | 10 | give the variables a 'max'
          servers: 2   | when-full: blok            | 10 | nearest valid word is 'block'
          \\n    servers | \\n\\tservers               | 10 | not tabs
          erlang       | erlnag                     | 11 | nearest valid word is 'erlang'
          phases: 2,   | ##                         | 11 | has no 'phases'
          mean: 1}     | mean: back}                | 11 | must be constant
          {max: 3}     | {initial: 4, max: 3}       | 13 | outside its range
          {x: 1}       | {L: 1}                     | 17 | no event can change it
          {x: 1}       | {x: 0.5}                   | 17 | whole number
          total >= L   | total                      | 20 | needs a condition
          total >= L   | >\\n      x > 0 and\\n      totl > L | 22 | nearest valid word is 'total'
          total >= L   | x > 0 and\\n      bck > L   | 21 | nearest valid word is 'back'
          before: total == 0 | at: 1                | 21 | does not go with 'reach'
          before: total == 0 | within: -1           | 21 | negative
          before: total == 0 | ##                   | 19 | when to give up
          [1, 2]       | [2, 1]                     | 22 | rising order
          back.service | back.servce                | 23 | nearest valid word is 'back.service'
          tilt: 1      | rate: 1                    | 23 | not exponential
          tilt: 1      | tilt: 2                    | 23 | tilt
          tilt: 1      | favour: {front: 2}         | 23 | sends nobody
          """)
  void isRefused(String right, String wrong, int line, String message) {
    assertThat(MODEL).contains(right.translateEscapes());
    InputException fault =
        Models.fault(MODEL.replace(right.translateEscapes(), wrong.translateEscapes()));
    assertThat(fault).hasMessageStartingWith("m.yaml:" + line + ": ").hasMessageContaining(message);
  }

  @Test
  void aParameterThatIsSetMustExistAndBeANumber() {
    assertThatThrownBy(() -> Models.read(MODEL, Map.of("hlaf", "1")))
        .hasMessageContaining("word is 'half'");
    assertThatThrownBy(() -> Models.read(MODEL, Map.of("L", "many")))
        .hasMessageContaining("value set for 'L'");
  }

  @Test
  void aStationNamedByANumberIsNotTakenForOne() {
    String model =
        "stations: {1: {arrivals: {rate: 1}, service: {rate: 2}}}\nquestions:\n  q:\n    average: ";
    assertThat(Models.fault(model + "1")).hasMessageContaining("also a name");
    assertThat(Models.read(model + "\"'1'\"").query("q").question().target())
        .isInstanceOf(Variable.class);
  }

  @Test
  void aFileHoldsOneModel() {
    assertThat(Models.fault("# nothing\n")).hasMessageContaining("empty");
    assertThat(Models.fault(MODEL + "---\n" + MODEL)).hasMessageContaining("second document");
  }
}
