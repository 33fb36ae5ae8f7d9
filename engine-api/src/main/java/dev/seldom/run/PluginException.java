package dev.seldom.run;

/** A fault in a plugin's code. The message names the plugin, and the cause is what it threw. */
public final class PluginException extends RuntimeException {
  public PluginException(String message, Throwable cause) {
    super(message, cause);
  }
}
