package dev.seldom.cli;

import dev.seldom.Seldom;
import dev.seldom.cli.internal.output.Console;
import dev.seldom.model.InputException;
import dev.seldom.spi.MeterServer;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.composite.CompositeMeterRegistry;
import java.io.IOException;
import java.net.InetSocketAddress;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that serve meters during a run. Without them no registry is even made. */
final class Monitoring {
  private static final int HIGHEST_PORT = 65_535;

  @Option(
      names = "--metrics-port",
      paramLabel = "N",
      description = "Serve meters for Prometheus at /metrics. 0 takes any free port.")
  @Nullable Integer port;

  @Option(
      names = "--metrics-host",
      paramLabel = "ADDRESS",
      description = "The address to serve them on. Default: 127.0.0.1.")
  String host = "127.0.0.1";

  /** The engine needs its registry before it can say which plugin will serve it. */
  private @Nullable CompositeMeterRegistry registries;

  private MeterServer.@Nullable Endpoint endpoint;

  Seldom.Builder attachTo(Seldom.Builder engine) {
    if (port == null) {
      return engine;
    }
    registries = new CompositeMeterRegistry();
    return engine.meters(registries);
  }

  void start(Seldom seldom, Console console) {
    if (port == null || registries == null) {
      return;
    }
    if (port < 0 || port > HIGHEST_PORT) {
      throw Quantities.refusal("--metrics-port", port.toString(), "0 to " + HIGHEST_PORT);
    }
    MeterServer server =
        seldom.extensions(MeterServer.class).stream()
            .findFirst()
            .orElseThrow(
                () -> new InputException("no plugin serves meters", "Install one that does"));
    try {
      endpoint = server.serve(new InetSocketAddress(host, port));
      registries.add(endpoint.registry(MeterRegistry.class));
      console.note("Meters are at " + endpoint.uri());
    } catch (IOException e) {
      throw new InputException(
          "meters cannot be served on " + host + ":" + port + " (" + e.getMessage() + ")",
          "Choose another --metrics-port or --metrics-host");
    }
  }

  void stop() throws IOException {
    if (endpoint != null) {
      endpoint.close();
    }
  }
}
