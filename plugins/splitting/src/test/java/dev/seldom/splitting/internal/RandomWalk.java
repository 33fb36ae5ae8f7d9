package dev.seldom.splitting.internal;

import dev.seldom.model.Clock;
import dev.seldom.model.Model;
import dev.seldom.model.Question;
import dev.seldom.model.Variable;
import dev.seldom.splitting.internal.pilot.Calibration;

/** A walk from 1 that falls three times as often as it rises, until it is at 0 or at the top. */
public record RandomWalk(Model model, Variable position, Question question) {
  public static final double ODDS = 3;

  public static RandomWalk upTo(int top) {
    Model.Builder builder = Model.builder("walk");
    Variable x = builder.variable("x", 1, 0, top);
    builder.clock(Clock.withRate("rise", 1).when(x.lessThan(top)).then(x.add(1)));
    builder.clock(Clock.withRate("fall", ODDS).when(x.atLeast(1)).then(x.add(-1)));
    return new RandomWalk(
        builder.build(), x, Question.reach(x.atLeast(top)).before(x.isEqualTo(0)));
  }

  /** The chance of getting to a level: the gambler's ruin. */
  public static double chanceOf(int level) {
    return Answers.ruin(ODDS, level);
  }

  public Calibration calibrate(int successes) {
    return new SeededPilot().calibrate(model, question, position, successes);
  }
}
