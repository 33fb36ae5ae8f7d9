package dev.seldom.toolkit.internal.measure;

import dev.seldom.distributions.HazardTwist;
import dev.seldom.distributions.Tiltable;
import dev.seldom.model.Distribution;
import dev.seldom.model.InputException;
import java.io.Serializable;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The exponential tilts or the hazard twists of one law. Each is made once, when first needed. */
final class LawFamily implements Serializable {
  private static final int MOST_KEPT = 1 << 16;

  final Distribution law;
  final boolean byHazard;
  final String place;
  private final Map<Double, Distribution> made = new ConcurrentHashMap<>();

  LawFamily(Distribution law, boolean byHazard, String place) {
    this.law = law;
    this.byHazard = byHazard;
    this.place = place;
  }

  /** The law with this tilt, or this factor on its hazard rate. */
  Distribution by(double amount) {
    Distribution known = made.get(amount);
    if (known != null) {
      return known;
    }
    return made.size() < MOST_KEPT ? made.computeIfAbsent(amount, this::make) : make(amount);
  }

  private Distribution make(double amount) {
    try {
      return byHazard ? HazardTwist.of(law, amount) : ((Tiltable) law).tilted(amount);
    } catch (InputException e) {
      throw e.at(place);
    }
  }
}
