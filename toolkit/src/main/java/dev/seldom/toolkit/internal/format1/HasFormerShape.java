package dev.seldom.toolkit.internal.format1;

import java.io.Serializable;

/** An object that release 0.1.0 held in other classes. */
public interface HasFormerShape {
  /**
   * The same in stand-ins with a {@link FormerName}. They must share what the old objects shared,
   * since a serial form tells one object that is reached twice from two equal ones.
   */
  Serializable formerShape();
}
