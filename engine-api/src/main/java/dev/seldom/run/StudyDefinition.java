package dev.seldom.run;

import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;

/**
 * A model and its questions, written in Java. A public class that implements this, and has a
 * constructor without arguments, can be given to the command line in place of a model file.
 */
@FunctionalInterface
public interface StudyDefinition extends Serializable {
  /**
   * Builds the study, usually by {@link Study#of}. A sweep calls it once for each point.
   *
   * @param parameters gives the values of what {@code --set} and {@code --sweep} may change
   */
  Study define(Parameters parameters);

  /** The study with these texts in place of the defaults of some parameters. */
  default Study study(Map<String, String> overrides) {
    Parameters parameters = new Parameters(overrides);
    Study study = Objects.requireNonNull(define(parameters), "define returned null");
    Map<String, Double> values = new LinkedHashMap<>(study.parameters());
    values.putAll(parameters.values());
    return new Study(study.model(), study.queries(), values).requireParameters(overrides.keySet());
  }
}
