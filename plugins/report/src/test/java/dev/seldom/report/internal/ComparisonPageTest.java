package dev.seldom.report.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.seldom.Seldom;
import dev.seldom.model.Clock;
import dev.seldom.model.Model;
import dev.seldom.model.Question;
import dev.seldom.model.Variable;
import dev.seldom.run.Comparison;
import dev.seldom.run.Findings;
import dev.seldom.run.Interval;
import dev.seldom.run.Query;
import dev.seldom.run.Settings;
import dev.seldom.run.Study;
import dev.seldom.spi.Budget;
import dev.seldom.spi.Solution;
import dev.seldom.spi.Solver;
import dev.seldom.spi.Task;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class ComparisonPageTest {
  /** A solver that declines if it has no value. */
  private record Fixed(String name, double value) implements Solver {
    @Override
    public String summary() {
      return "Gives one value";
    }

    @Override
    public Optional<String> declines(Task task) {
      return Double.isNaN(value) ? Optional.of("it has no value") : Optional.empty();
    }

    @Override
    public Solution solve(Task task, Budget budget) {
      return new Solution(value, value, value, Interval.BOUNDS, 1, List.of());
    }
  }

  @Test
  void aDisagreementLeavesNoRowThatLooksSound() throws IOException {
    Findings findings = comparedWith(0.9);

    assertThat(WritersTest.written(new HtmlWriter(), findings))
        .contains("DISAGREEMENT", "converged, disputed", "Estimates and limits")
        .contains(findings.comparisons().get("q").disagreements())
        .doesNotContain("class=\"converged\"", "No two methods disagree", "NaN");
    assertThat(WritersTest.written(new CsvWriter(), findings).lines().skip(1))
        .hasSize(findings.results().size())
        .allMatch(row -> row.contains("It disagrees with"));
  }

  @Test
  void anAgreementIsSaidAndThoseThatDeclinedAreListed() throws IOException {
    Findings findings = comparedWith(0.5);

    assertThat(WritersTest.written(new HtmlWriter(), findings))
        .contains("No two methods disagree.", "<dt>absent</dt>", "it has no value")
        .doesNotContain("DISAGREEMENT");
    assertThat(WritersTest.written(new CsvWriter(), findings)).doesNotContain("disagrees");
  }

  /** The true answer is 1/2. */
  private static Findings comparedWith(double value) {
    Model.Builder coin = Model.builder("coin");
    Variable side = coin.variable("side", 0, 0, 2);
    for (int face = 1; face <= 2; face++) {
      coin.clock(Clock.withRate("to " + face, 1).when(side.isEqualTo(0)).then(side.add(face)));
    }
    Query query = Query.of("q", Question.reach(side.isEqualTo(1)).before(side.isEqualTo(2)));
    Study study = Study.of(coin.build(), query);
    Seldom seldom =
        Seldom.builder()
            .plugin(
                registry -> {
                  registry.add(new Fixed("fixed", value));
                  registry.add(new Fixed("absent", Double.NaN));
                })
            .build();
    Comparison comparison = seldom.compare(study, query, Settings.defaults().withSeed(1));
    return Findings.comparing(study, Map.of("q", comparison));
  }
}
