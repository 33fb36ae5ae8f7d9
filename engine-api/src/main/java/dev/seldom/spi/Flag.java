package dev.seldom.spi;

/**
 * A flag that an extension adds to the command line. It takes one value.
 *
 * @param name lower-case words joined by hyphens, without the leading hyphens
 * @param label what stands for the value in the help, such as {@code FILE}
 * @param description a sentence for the help
 */
public record Flag(String name, String label, String description) {
  /** Checks the name. */
  public Flag {
    if (!name.matches("[a-z0-9]+(-[a-z0-9]+)*")) {
      throw new IllegalArgumentException(
          "The flag '" + name + "' must be named by lower-case words joined by hyphens");
    }
  }
}
