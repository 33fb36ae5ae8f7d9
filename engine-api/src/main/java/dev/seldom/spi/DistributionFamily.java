package dev.seldom.spi;

import dev.seldom.model.Distribution;
import java.util.List;

/** A family of laws that model files can name after {@code distribution:}. */
public interface DistributionFamily extends Extension {

  /** Every key that it may read. */
  List<String> keys();

  /** The law with these parameters; throws {@code InputException} if there is none. */
  Distribution create(Parameters parameters);

  /** The values given in a file. A missing or mistyped one throws {@code InputException}. */
  interface Parameters {
    boolean has(String key);

    double number(String key);

    double[] numbers(String key);

    double[][] matrix(String key);
  }
}
