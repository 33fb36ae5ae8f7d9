package dev.seldom.jmt.internal;

import static dev.seldom.jmt.internal.Jsim.rate;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.seldom.model.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What cannot be translated is refused by name, at its line of the JMT file. */
class RefusalTest extends JmtTestBase {
  private final String model = oneQueue(3, rate(2)).measure("Utilization", "q", "").toString();

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '#',
      textBlock =
          """
          className='Server'   | className='Fork'            | <node name='q'     | sections [Queue, Fork, Router]
          className='Server'   | className='Timing'          | className='Timing' | Petri net
          className='Server'   | className='PollingServer'   | PollingServer      | PollingServer node
          </sim>               | <blockingRegion name='r'/></sim> | blockingRegion | finite capacity region 'r'
          </sim>               | <novelty/></sim>            | novelty            | <novelty>
          jmt.TailStrategy     | jmt.SJFStrategy             | QueuePutStrategy   | SJFStrategy
          >drop<               | >retrial<                   | className='Queue'  | drop rule 'retrial'
          >drop<               | >BAS blocking<              | className='Queue'  | BAS blocking of a source
          >null<               | >5<                         | name='Impatience'  | 'Impatience'
          'visits'><value>1    | 'visits'><value>2           | numberOfVisits     | 'numberOfVisits'
          jmt.Exponential      | jmt.Burst                   | jmt.Burst          | distribution Burst
          jmt.RandomStrategy   | jmt.DisabledRoutingStrategy | DisabledRouting    | cannot go on
          type='Utilization'   | type='Power'                | Power              | measure 'Power'
          referenceNode='q'    | referenceNode='p'           | <measure           | no node 'p'
          >2.0<                | >2,0<                       | 2,0                | not a number
          'maxJobs'><value>1   | 'maxJobs'><value>0          | className='Server' | 'servers' is 0
          </archive>           | </archiv>                   | </archiv>          | not well-formed
          """)
  void isRefused(String right, String wrong, String onTheLine, String message) throws IOException {
    assertThat(model).contains(right);
    String xml = model.replace(right, wrong);
    long line = 1 + xml.lines().takeWhile(text -> !text.contains(onTheLine)).count();
    Path file = save(xml);
    assertThatThrownBy(() -> SELDOM.read(file))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith(file + ":" + line + ": ")
        .hasMessageContaining(message);
  }

  @Test
  void noExternalEntityIsRead() throws IOException {
    Path size = Files.writeString(folder.resolve("size.txt"), "3");
    String doctype = "<!DOCTYPE archive [<!ENTITY size SYSTEM '" + size.toUri() + "'>]>\n<archive>";
    Path file = save(model.replace("<archive>", doctype).replace(">3<", ">&size;<"));
    assertThatThrownBy(() -> SELDOM.read(file))
        .hasMessageStartingWith(file + ":2: a DOCTYPE is not read");
  }

  @Test
  void aLoopWithoutAStation() throws IOException {
    Jsim loop =
        oneQueue(3, rate(2)).queued("r", Jsim.section("ServiceTunnel"), RANDOM).path("q", "r", "r");
    Path file = save(loop);
    assertThatThrownBy(() -> SELDOM.read(file)).hasMessageContaining("loop");
  }

  @Test
  void aFileWithAnyLineMissingIsReadOrClearlyRefused() throws IOException {
    List<String> lines = model.lines().toList();
    int refused = 0;
    for (int gone = 0; gone < lines.size(); gone++) {
      List<String> rest = new ArrayList<>(lines);
      rest.remove(gone);
      Path file = save(String.join("\n", rest));
      try {
        SELDOM.read(file);
      } catch (InputException e) {
        assertThat(e.place()).startsWith(file + ":");
        refused++;
      }
    }
    assertThat(refused).isBetween(lines.size() / 2, lines.size() - 1);
  }
}
