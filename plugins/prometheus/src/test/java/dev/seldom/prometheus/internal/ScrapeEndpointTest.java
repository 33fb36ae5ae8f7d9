package dev.seldom.prometheus.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.seldom.spi.MeterServer;
import io.micrometer.core.instrument.MeterRegistry;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class ScrapeEndpointTest {
  private MeterServer.Endpoint endpoint;

  @BeforeEach
  void serve() throws IOException {
    endpoint = serve(0);
  }

  @AfterEach
  void stop() throws IOException {
    endpoint.close();
  }

  @Test
  void servesMetersWithTheirLabelsEscaped() throws Exception {
    endpoint
        .registry(MeterRegistry.class)
        .counter("seldom.events", "question", "é\"} 1\nx")
        .increment(7);

    assertThat(send("GET", endpoint.uri()).body().lines())
        .contains("seldom_events_total{question=\"é\\\"} 1\\nx\"} 7.0");
  }

  @Test
  void answersNothingElse() throws Exception {
    assertThat(send("GET", endpoint.uri().resolve("/metrics/more")).statusCode()).isEqualTo(404);
    assertThat(send("POST", endpoint.uri()).statusCode()).isEqualTo(405);
  }

  @Test
  void refusesAPortInUse() {
    assertThatThrownBy(() -> serve(endpoint.uri().getPort())).isInstanceOf(IOException.class);
  }

  private static MeterServer.Endpoint serve(int port) throws IOException {
    return new PrometheusPlugin()
        .serve(new InetSocketAddress(InetAddress.getLoopbackAddress(), port));
  }

  private static HttpResponse<String> send(String method, URI uri) throws Exception {
    HttpRequest request =
        HttpRequest.newBuilder(uri).method(method, HttpRequest.BodyPublishers.noBody()).build();
    return HttpClient.newHttpClient().send(request, HttpResponse.BodyHandlers.ofString());
  }
}
