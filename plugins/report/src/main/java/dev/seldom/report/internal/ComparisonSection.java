package dev.seldom.report.internal;

import dev.seldom.run.Assessment;
import dev.seldom.run.Comparison;
import dev.seldom.run.Result;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The methods side by side for each question, with their disagreements and those that declined. */
final class ComparisonSection {
  private final Markup page;
  private final AnswerSection answers;

  ComparisonSection(Markup page, AnswerSection answers) {
    this.page = page;
    this.answers = answers;
  }

  void write(Map<String, Comparison> comparisons) {
    List<String> disputed =
        comparisons.entrySet().stream()
            .filter(each -> !each.getValue().disagreements().isEmpty())
            .map(Map.Entry::getKey)
            .toList();
    if (comparisons.size() > 1 && !disputed.isEmpty()) {
      page.element("p", "DISAGREEMENT on " + String.join(", ", disputed), "class", "alarm");
    }
    comparisons.forEach(this::write);
  }

  private void write(String question, Comparison comparison) {
    page.element("h2", "Comparison for " + question);
    answers.writeQuestions(Set.of(question));
    writeAgreement(comparison);
    if (!comparison.results().isEmpty()) {
      new IntervalChart(comparison).draw(page);
      writeTable(comparison);
      answers.writeRemarks(comparison.results(), Result::method);
    }
    if (!comparison.declined().isEmpty()) {
      page.element("h3", "Declined").open("dl");
      for (Assessment each : comparison.declined()) {
        page.element("dt", each.method()).element("dd", each.refusal().orElse(""));
      }
      page.close();
    }
  }

  private void writeAgreement(Comparison comparison) {
    if (!comparison.disagreements().isEmpty()) {
      page.open("div", "class", "alarm");
      page.element("p", "DISAGREEMENT: these results lie further apart than chance explains.");
      page.open("ul");
      comparison.disagreements().forEach(sentence -> page.element("li", sentence));
      page.close().close();
    } else if (comparison.results().size() > 1) {
      page.element("p", "No two methods disagree.");
    } else {
      page.element(
          "p",
          comparison.results().isEmpty()
              ? "No method can answer it."
              : "Only one method gave a result.");
    }
  }

  private void writeTable(Comparison comparison) {
    List<String> columns = new ArrayList<>(List.of("status", "method"));
    columns.addAll(AnswerSection.NUMBERS);
    columns.addAll(List.of("seconds", "gain"));
    page.openTable(columns);
    for (Result result : comparison.results()) {
      String status = Format.word(result.status());
      boolean agrees = comparison.disagreeingWith(result).isEmpty();
      page.open("tr");
      page.element(
          "td", agrees ? status : status + ", disputed", "class", agrees ? status : "disputed");
      Double gain = result.figures().get(Result.GAIN);
      page.element("td", result.method()).cells(AnswerSection.numbers(result));
      page.cells(List.of(Format.rough(result.seconds()), gain == null ? "" : Format.rough(gain)))
          .close();
    }
    page.closeTable();
    page.note(
        "The gain is how many times longer plain simulation would need for the same precision.");
  }
}
