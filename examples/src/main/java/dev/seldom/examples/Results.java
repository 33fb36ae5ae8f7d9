package dev.seldom.examples;

import dev.seldom.run.Result;
import java.util.Locale;

/** Prints the examples' answers. */
final class Results {
  private Results() {}

  static void print(Result result) {
    System.out.printf(
        Locale.ROOT,
        "%s: %.4g, from %.4g to %.4g (%s, %s)%n",
        result.question(),
        result.estimate(),
        result.lower(),
        result.upper(),
        result.method(),
        result.status());
  }
}
