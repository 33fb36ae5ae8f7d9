package dev.seldom.internal.checkpoint;

import java.io.IOException;
import java.util.Map;
import java.util.Optional;

/**
 * What a checkpoint belongs to. Precision, confidence, time limit, threads and runner are no part
 * of it, as no batch depends on them.
 *
 * @param study the fingerprint of the study; in a sweep, of its first point
 */
record Identity(String study, long seed, String method, Map<String, String> options) {

  static Identity read(Decoder in) throws IOException {
    return new Identity(in.text(), in.readLong(), in.text(), in.map(in::text));
  }

  void write(Encoder out) throws IOException {
    out.text(study);
    out.writeLong(seed);
    out.text(method);
    out.map(options, out::text);
  }

  /** How this differs from what a run wants, if it does. */
  Optional<String> mismatch(Identity wanted) {
    if (!study.equals(wanted.study)) {
      return Optional.of("another model, or other parameters or questions");
    }
    if (seed != wanted.seed) {
      return Optional.of("seed " + seed);
    }
    if (!method.equals(wanted.method)) {
      return Optional.of("the method " + method);
    }
    if (!options.equals(wanted.options)) {
      return Optional.of(options.isEmpty() ? "a run without options" : "the options " + options);
    }
    return Optional.empty();
  }
}
