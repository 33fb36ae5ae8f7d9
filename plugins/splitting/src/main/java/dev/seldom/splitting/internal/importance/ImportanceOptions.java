package dev.seldom.splitting.internal.importance;

import dev.seldom.model.Expr;
import dev.seldom.model.ExpressionReader;
import dev.seldom.model.InputException;
import dev.seldom.model.Model;
import dev.seldom.spi.Option;
import dev.seldom.spi.Task;
import dev.seldom.toolkit.internal.target.TargetDistance;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What the user tells a splitting method, in the question or by option. An option wins.
 *
 * @param thresholds rising values of the importance function; none to have them chosen
 * @param fit whether pilots may change the function
 */
public record ImportanceOptions(Optional<Expr> importance, List<Double> thresholds, boolean fit) {
  public static final Option<String> IMPORTANCE =
      Option.text("importance", "an expression that grows as the target comes nearer");
  public static final Option<String> THRESHOLDS =
      Option.text("thresholds", "the importances to split at, rising, with commas between");
  public static final Option<Boolean> FIT =
      Option.flag("fit", true, "fit the function to the pilots, unless it or thresholds are given");

  public static ImportanceOptions of(Task task) {
    String function = task.option(IMPORTANCE);
    String levels = task.option(THRESHOLDS);
    Optional<Expr> importance =
        function.isEmpty() ? task.query().importance() : Optional.of(read(function, task.model()));
    List<Double> thresholds =
        levels.isEmpty()
            ? task.query().thresholds()
            : Stream.of(levels.split(",", -1)).map(ImportanceOptions::number).toList();
    for (int i = 0; i < thresholds.size(); i++) {
      if (!Double.isFinite(thresholds.get(i))
          || (i > 0 && thresholds.get(i) <= thresholds.get(i - 1))) {
        throw new InputException(
                "the thresholds are " + thresholds, "Give finite numbers in rising order")
            .at(levels.isEmpty() ? task.query().place() : "");
      }
    }
    boolean fit = task.option(FIT) && importance.isEmpty() && thresholds.isEmpty();
    if (importance.isEmpty() && !thresholds.isEmpty()) {
      importance = Optional.of(TargetDistance.importance(task.question().target(), task.model()));
    }
    return new ImportanceOptions(importance, thresholds, fit);
  }

  private static Expr read(String text, Model model) {
    return model
        .attachment(ExpressionReader.class)
        .orElseThrow(
            () ->
                new InputException(
                    "option 'importance' needs a model that was read from a file",
                    "Give the function by Query.withImportance instead"))
        .read(text);
  }

  private static double number(String text) {
    try {
      return Double.parseDouble(text.strip());
    } catch (NumberFormatException notANumber) {
      throw new InputException(
          "option 'thresholds' holds '" + text.strip() + "'", "Give numbers with commas between");
    }
  }

  /** The thresholds given, or else these. */
  public double[] thresholdsOr(double[] chosen) {
    return thresholds.isEmpty() ? chosen : thresholds.stream().mapToDouble(x -> x).toArray();
  }
}
