package dev.seldom.internal.stats;

/**
 * A value other than 0 and its interval, whose arms are given as shares of the value.
 *
 * @param inward the arm that points towards 0
 * @param outward the arm that points away from 0
 * @param error the standard error
 */
public record Estimate(ScaledDouble value, double inward, double outward, double error) {

  /** The half-width over the value. */
  public double precision() {
    return (inward + outward) / 2;
  }

  public double lower() {
    return limit(value.fraction() > 0 ? 1 - inward : 1 + outward);
  }

  public double upper() {
    return limit(value.fraction() > 0 ? 1 + outward : 1 - inward);
  }

  /** With arms at least this long. */
  public Estimate widened(double leastInward, double leastOutward) {
    return new Estimate(
        value, Math.max(inward, leastInward), Math.max(outward, leastOutward), error);
  }

  /** The other's value over this one's. */
  public double ratioOf(Estimate other) {
    return other.value.over(value).toDouble();
  }

  /** How far off an independent estimate lies, where 1 is the limit at their confidence level. */
  public double distanceTo(Estimate other) {
    double ratio = ratioOf(other);
    if (Math.abs(ratio) > 2) {
      return other.distanceTo(this);
    }
    double ownArm = ratio > 1 ? outward : inward;
    double otherArm = ratio > 0 && ratio < 1 ? other.outward : other.inward;
    return Math.abs(ratio - 1) / Math.hypot(ownArm, Math.abs(ratio) * otherArm);
  }

  private double limit(double factor) {
    return Math.scalb(value.fraction() * factor, value.exponent());
  }
}
