package dev.seldom.spi;

import java.io.Closeable;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.URI;

/** Serves the engine's meters to a monitoring system that asks for them. */
public interface MeterServer extends Extension {

  /** Listens at this address until the endpoint is closed. Port 0 means any free port. */
  Endpoint serve(InetSocketAddress address) throws IOException;

  /** A server that is listening. */
  interface Endpoint extends Closeable {
    /** Where the meters can be fetched. */
    URI uri();

    /** The registry whose meters it serves. The engine takes Micrometer's {@code MeterRegistry}. */
    <R> R registry(Class<R> type);
  }
}
