package dev.seldom.jmt.internal;

import static dev.seldom.jmt.internal.Jsim.part;
import static dev.seldom.jmt.internal.Jsim.rate;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.seldom.Seldom;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;

abstract class JmtTestBase {
  static final Seldom SELDOM = Seldom.create();
  static final String RANDOM = part("RandomStrategy");

  @TempDir Path folder;

  /** Arrivals at rate 1 to one server named q. */
  static Jsim oneQueue(int size, String service) {
    Jsim model = new Jsim().open("jobs", 0).source("in", RANDOM, rate(1));
    return model
        .node(
            "q",
            model.queue(size, "drop", "TailStrategy"),
            model.server("Server", 1, service),
            model.router(RANDOM))
        .sink("out")
        .path("in", "q", "out");
  }

  Path save(Object xml) throws IOException {
    return Files.writeString(folder.resolve("m.jsimg"), xml.toString(), ISO_8859_1);
  }

  String convert(Object xml) throws IOException {
    Path file = save(xml);
    return SELDOM.reader(file).toYaml(file).orElseThrow();
  }
}
