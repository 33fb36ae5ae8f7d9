package dev.seldom.prometheus.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Iterator;
import java.util.List;
import org.junit.jupiter.api.Test;

class ScrapesTest {
  @Test
  void aScrapeIsRepeatedUntilEachQuestionHasOnePhase() {
    String other = phases("b", 1, 0);
    String whole = phases("a\\\"} 1.0", 0, 1) + other;
    Iterator<String> scrapes =
        List.of("", phases("a", 0, 0) + other, phases("a", 1, 1) + other, whole, "").iterator();

    assertThat(Scrapes.withPhases(scrapes::next)).isEqualTo(whole);
  }

  @Test
  void aScrapeThatNeverMendsIsServedAllTheSame() {
    assertThat(Scrapes.withPhases(() -> phases("a", 1, 1))).isEqualTo(phases("a", 1, 1));
  }

  private static String phases(String question, double done, double sampling) {
    return line("done", question, done) + line("sampling", question, sampling);
  }

  private static String line(String phase, String question, double value) {
    return "seldom_phase{phase=\"" + phase + "\",question=\"" + question + "\"} " + value + "\n";
  }
}
