package dev.seldom.internal.audit;

/**
 * What an audit makes of a claim.
 *
 * @param arm the least length of the interval's arms, as a share of the value
 * @param remark the cause and what to try, unless the claim is upheld
 */
public record Finding(Ruling ruling, double arm, String remark) {
  public enum Ruling {
    /** Every way to the target is accounted for. */
    UPHELD,

    /** Other evidence rules the claim out, or leaves a way to the target open. */
    DOUBTED,

    /** The audit has not been made, or was stopped before it knew of any way to doubt. */
    PENDING
  }

  public static final Finding PENDING =
      new Finding(
          Ruling.PENDING,
          0,
          "The estimate has not been audited, so it may miss a way to the target.");

  public static final Finding UPHELD = upheld(0);

  static Finding upheld(double arm) {
    return new Finding(Ruling.UPHELD, arm, "");
  }

  public static Finding doubted(String remark) {
    return new Finding(Ruling.DOUBTED, 0, remark);
  }
}
