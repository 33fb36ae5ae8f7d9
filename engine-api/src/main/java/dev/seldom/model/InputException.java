package dev.seldom.model;

/** A fault in a model, a question or a setting that its author can mend. */
public final class InputException extends RuntimeException {
  private final String place;
  private final String problem;
  private final String remedy;

  /** Says what is wrong and what to do about it. */
  public InputException(String problem, String remedy) {
    this("", problem, remedy);
  }

  private InputException(String place, String problem, String remedy) {
    super((place.isEmpty() ? "" : place + ": ") + problem + ". " + remedy + ".");
    this.place = place;
    this.problem = problem;
    this.remedy = remedy;
  }

  /** This fault at a place such as {@code model.yaml:12}, unless it has a place already. */
  public InputException at(String where) {
    return place.isEmpty() && !where.isEmpty() ? new InputException(where, problem, remedy) : this;
  }

  /** The file and line, or empty. */
  public String place() {
    return place;
  }

  /** What is wrong, without a final full stop. */
  public String problem() {
    return problem;
  }

  /** What to do, as a sentence without a final full stop. */
  public String remedy() {
    return remedy;
  }
}
