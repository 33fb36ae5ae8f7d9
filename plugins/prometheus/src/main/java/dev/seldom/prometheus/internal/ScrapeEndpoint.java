package dev.seldom.prometheus.internal;

import static java.net.HttpURLConnection.HTTP_BAD_METHOD;
import static java.net.HttpURLConnection.HTTP_NOT_FOUND;
import static java.net.HttpURLConnection.HTTP_OK;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.seldom.spi.MeterServer;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** An HTTP server that answers {@code GET /metrics}, and nothing else. */
final class ScrapeEndpoint implements MeterServer.Endpoint {
  private static final String PATH = "/metrics";
  private static final String TEXT_FORMAT = "text/plain; version=0.0.4; charset=utf-8";
  private static final int NO_BODY = -1;

  /** More than one, so that a stalled client does not shut out the others. */
  private static final int HANDLERS = 4;

  private final PrometheusMeterRegistry meters =
      new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
  private final ExecutorService handlers = Executors.newFixedThreadPool(HANDLERS);
  private final HttpServer server;

  private ScrapeEndpoint(HttpServer server) {
    this.server = server;
  }

  static MeterServer.Endpoint open(InetSocketAddress address) throws IOException {
    ScrapeEndpoint endpoint = new ScrapeEndpoint(HttpServer.create(address, 0));
    endpoint.server.createContext(PATH, endpoint::answer);
    endpoint.server.setExecutor(endpoint.handlers);
    endpoint.server.start();
    return endpoint;
  }

  @Override
  public URI uri() {
    InetSocketAddress bound = server.getAddress();
    try {
      return new URI(
          "http", null, bound.getAddress().getHostAddress(), bound.getPort(), PATH, null, null);
    } catch (URISyntaxException e) {
      throw new IllegalStateException("No URI for " + bound, e);
    }
  }

  @Override
  public <R> R registry(Class<R> type) {
    return type.cast(meters);
  }

  @Override
  public void close() {
    server.stop(0);
    handlers.shutdownNow();
    meters.close();
  }

  private void answer(HttpExchange exchange) throws IOException {
    try (exchange) {
      if (!exchange.getRequestURI().getPath().equals(PATH)) {
        exchange.sendResponseHeaders(HTTP_NOT_FOUND, NO_BODY);
      } else if (!exchange.getRequestMethod().equals("GET")) {
        exchange.getResponseHeaders().set("Allow", "GET");
        exchange.sendResponseHeaders(HTTP_BAD_METHOD, NO_BODY);
      } else {
        byte[] body = Scrapes.withPhases(() -> meters.scrape(TEXT_FORMAT)).getBytes(UTF_8);
        exchange.getResponseHeaders().set("Content-Type", TEXT_FORMAT);
        exchange.sendResponseHeaders(HTTP_OK, body.length);
        exchange.getResponseBody().write(body);
      }
    }
  }
}
