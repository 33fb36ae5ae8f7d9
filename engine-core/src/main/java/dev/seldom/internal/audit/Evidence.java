package dev.seldom.internal.audit;

import dev.seldom.internal.stats.Range;
import dev.seldom.internal.ways.RareStep;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Predicate;

/**
 * What is known of an answer from outside any sample, and what follows for a claim. A mean time is
 * dealt with as its reciprocal, the rate of hits.
 *
 * @param bounds guaranteed bounds
 */
record Evidence(Range bounds, SideEstimate side, boolean reciprocal) {
  /** In half-widths of a 95% interval, about 3.7 standard errors: chance gives it once in 4,000. */
  private static final double TOO_FAR = 1.75;

  /** A side run errs on the low side, so it takes more before it shows a claim to be too high. */
  private static final double TOO_FAR_ABOVE = 2.5;

  private static final double WIDEST_CEILING = 0.2;

  /** A bias of this many half-widths lowers a 95% interval's coverage to about 92% at worst. */
  private static final double NEGLIGIBLE = 0.25;

  /** What rules the claim out, as the start of a sentence. */
  Optional<String> objection(Claim claim, double precision) {
    double slack = TOO_FAR * claim.half() + 1e-9;
    if (claim.distanceTo(bounds.clamp(claim.value())) > slack) {
      return Optional.of(
          "A numeric method proves that the answer lies between "
              + text(reciprocal ? bounds.upper() : bounds.lower())
              + " and "
              + text(reciprocal ? bounds.lower() : bounds.upper()));
    }
    double size = Math.abs(claim.value());
    double gap = value() - claim.value();
    double chance = Math.hypot(claim.half() * size, arm());
    double floor = side.lower();
    boolean tooLow =
        gap > TOO_FAR * chance || (floor > 0 && floor / 2 > claim.value() + slack * size);
    boolean narrow = arm() < WIDEST_CEILING * Math.abs(value());
    boolean tooHigh = narrow && -gap > TOO_FAR_ABOVE * chance;
    boolean lastWord =
        arm() < NEGLIGIBLE * precision * Math.abs(value()) && Math.abs(gap) > TOO_FAR * chance;
    return tooLow || tooHigh || lastWord ? Optional.of(estimate()) : Optional.empty();
  }

  /**
   * The arms that the claim needs, if the evidence confirms the whole of it. They grow to hold all
   * that the evidence leaves open, as far as the precision has room.
   */
  OptionalDouble confirmation(Claim claim, double precision) {
    double room = claim.room(precision);
    double proven = Math.max(claim.distanceTo(bounds.lower()), claim.distanceTo(bounds.upper()));
    if (proven <= TOO_FAR * claim.half()) {
      // By chance one interval in twenty misses, and here that would be known.
      boolean misses =
          claim.distanceTo(bounds.clamp(claim.value())) > Math.min(claim.inward(), claim.outward());
      return OptionalDouble.of(misses ? Math.min(proven, room) : 0);
    }
    double seen = claim.distanceTo(value()) + arm() / Math.abs(claim.value());
    double open = value() != 0 ? Math.min(proven, seen) : proven;
    return open <= TOO_FAR * claim.halfWith(room)
        ? OptionalDouble.of(Math.min(open, room))
        : OptionalDouble.empty();
  }

  /**
   * The arms that the claim needs, if all the ways that it may have missed are negligible.
   *
   * @param unseen picks the rare steps that the sample may not have taken
   */
  OptionalDouble negligibleRest(Claim claim, double precision, Predicate<RareStep> unseen) {
    if (!side.sound()) {
      return OptionalDouble.empty();
    }
    double rest =
        side.byCause().entrySet().stream()
            .filter(cause -> unseen.test(cause.getKey()))
            .mapToDouble(Map.Entry::getValue)
            .sum();
    rest += claim.plain() ? 0 : side.rivals();
    // If the side runs find less than the claim, they may be as far short in the rest.
    double part = rest / Math.min(Math.abs(claim.value()), Math.abs(value()));
    if (part <= NEGLIGIBLE * claim.half()) {
      return OptionalDouble.of(0);
    }
    return part <= NEGLIGIBLE * precision
        ? OptionalDouble.of(Math.min(claim.half() + part, claim.room(precision)))
        : OptionalDouble.empty();
  }

  /** The rare step that the side runs found to matter most, if it is a tenth of the answer. */
  Optional<RareStep> weightiestStep() {
    return side.byCause().entrySet().stream()
        .filter(cause -> cause.getValue() > Math.abs(value()) / 10)
        .max(Map.Entry.<RareStep, Double>comparingByValue().thenComparing(c -> c.getKey().name()))
        .map(Map.Entry::getKey);
  }

  /** What the side runs have found, as the start of a sentence. */
  String estimate() {
    String accuracy =
        arm() < Math.abs(value())
            ? String.format(Locale.ROOT, " ± %.2g%%", 100 * arm() / Math.abs(value()))
            : ", roughly";
    String way =
        weightiestStep()
            .map(step -> ", much of it through " + step.name())
            .orElse(side.leading().map(first -> ", led by " + first).orElse(""));
    return "Side runs along every way to the target give " + text(value()) + accuracy + way;
  }

  /** The side runs' estimate; 0 if there is none. */
  double value() {
    return side.value();
  }

  /** A value in the question's own terms. */
  String text(double value) {
    return String.format(Locale.ROOT, "%.4g", reciprocal ? 1 / value : value);
  }

  private double arm() {
    return side.arm();
  }
}
