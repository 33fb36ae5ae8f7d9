package dev.seldom.internal.audit.siderun;

import dev.seldom.internal.audit.ways.Ways;
import dev.seldom.internal.kernel.ForcibleMachine;
import dev.seldom.model.Expr;
import dev.seldom.model.Question;
import dev.seldom.toolkit.internal.target.ConeOfInfluence;

/**
 * One alternative of the target, compiled for side runs.
 *
 * @param share where a hit counts for this alternative
 * @param progress grows as it comes nearer
 */
record Way(
    Ways ways, Expr share, Expr progress, ConeOfInfluence cone, ForcibleMachine.Factory machines) {

  static Way of(Ways ways, int alternative, Expr progress) {
    Expr share = ways.shareOf(alternative);
    Question question =
        ways.question() instanceof Question.LongRun run
            ? new Question.LongRun(share, run.signal(), run.perTime(), run.integrates())
            : Ways.inRuns(ways.question());
    return new Way(
        ways,
        share,
        progress,
        ways.coneOf(ways.alternatives().get(alternative)),
        new ForcibleMachine.Factory(ways.model(), question));
  }
}
