package dev.seldom.jmt.internal;

/** A performance index or a what-if analysis is left out, for the reason in the message. */
final class NoEqual extends RuntimeException {
  private static final long serialVersionUID = 1L;

  NoEqual(String reason) {
    super(reason);
  }
}
