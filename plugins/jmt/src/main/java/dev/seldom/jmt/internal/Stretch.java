package dev.seldom.jmt.internal;

/** Multiplies a law's times by one expression over another, which are equal in the saved model. */
record Stretch(String over, String under) {
  static final Stretch NONE = new Stretch("1", "1");

  String time(String saved) {
    return times(saved, over, under);
  }

  String rate(String saved) {
    return times(saved, under, over);
  }

  String logarithm(String saved) {
    return equals(NONE) ? saved : saved + " + log(" + over + " / " + under + ")";
  }

  /** The quotient is taken first: it is then exactly 1, and leaves a saved number as it is. */
  private String times(String saved, String top, String bottom) {
    if (equals(NONE)) {
      return saved;
    }
    return saved.equals(bottom) ? top : saved + " * (" + top + " / " + bottom + ")";
  }
}
