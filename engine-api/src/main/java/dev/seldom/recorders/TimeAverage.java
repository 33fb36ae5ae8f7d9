package dev.seldom.recorders;

/** The average over time of a level that changes in steps. The level is 0 from time 0 until set. */
public final class TimeAverage {
  private double start;
  private double since;
  private double level;
  private double area;

  /** Records that the level has this value from this time on. Times must not go back. */
  public void set(double time, double value) {
    area = areaUntil(time);
    since = time;
    level = value;
  }

  /** The average up to this time; NaN if no time has passed. */
  public double mean(double time) {
    return areaUntil(time) / (time - start);
  }

  /** Forgets all before this time and keeps the level, as at the end of a warm-up. */
  public void clear(double time) {
    start = time;
    since = time;
    area = 0;
  }

  /** Becomes equal to another average. */
  public void copyFrom(TimeAverage other) {
    start = other.start;
    since = other.since;
    level = other.level;
    area = other.area;
  }

  private double areaUntil(double time) {
    if (!(time >= since)) {
      throw new IllegalArgumentException("Time goes back from " + since + " to " + time);
    }
    return area + level * (time - since);
  }
}
