package dev.seldom.run;

import java.util.List;

/** One question answered by every method. The engine implements it, and may add methods. */
public interface Comparison {

  /** A result for each method that ran, with {@link Result#GAIN} wherever that can be told. */
  List<Result> results();

  /** The methods that declined or gave up, and why. */
  List<Assessment> declined();

  /** A sentence for each pair of results that lie further apart than chance explains. */
  List<String> disagreements();

  /** The methods whose results lie further from this one than chance explains. */
  default List<String> disagreeingWith(Result result) {
    return List.of();
  }
}
