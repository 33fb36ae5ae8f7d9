package dev.seldom.prometheus.internal;

import dev.seldom.spi.MeterServer;
import dev.seldom.spi.Plugin;
import dev.seldom.spi.Registry;
import java.io.IOException;
import java.net.InetSocketAddress;

/** Installs the meter server {@code prometheus}. */
public final class PrometheusPlugin implements Plugin, MeterServer {
  @Override
  public void install(Registry registry) {
    registry.add(this);
  }

  @Override
  public String name() {
    return "prometheus";
  }

  @Override
  public Endpoint serve(InetSocketAddress address) throws IOException {
    return ScrapeEndpoint.open(address);
  }
}
