package dev.seldom.internal.engine;

import static dev.seldom.internal.engine.Fixtures.SEEDED;
import static dev.seldom.internal.engine.Fixtures.askRare;
import static dev.seldom.internal.engine.Fixtures.drawing;
import static dev.seldom.internal.engine.Fixtures.engineWith;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.seldom.Seldom;
import dev.seldom.internal.engine.Fixtures.Queue;
import dev.seldom.model.InputException;
import dev.seldom.model.Model;
import dev.seldom.run.PluginException;
import dev.seldom.run.Query;
import dev.seldom.run.Result;
import dev.seldom.run.Status;
import dev.seldom.sim.StepObserver;
import dev.seldom.spi.Meters;
import dev.seldom.spi.ObserverSource;
import dev.seldom.spi.Plugin;
import dev.seldom.spi.Registry;
import dev.seldom.spi.RunListener;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import jakarta.inject.Inject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PluginsTest {
  @TempDir Path folder;

  @Test
  void aJarsPluginIsInstalledAndGetsServices() throws IOException {
    writeJar("counter.jar", CounterPlugin.class.getName());
    MeterRegistry registry = new SimpleMeterRegistry();
    Seldom seldom = Seldom.builder().pluginDirectory(folder).meters(registry).build();
    Queue queue = Queue.at(0.5);

    Result result = seldom.answer(queue.model(), queue.overflow(3), SEEDED);

    assertThat(registry.get("answers").counter().count()).isEqualTo(1);
    assertThat(registry.get("seldom.events").counter().count()).isEqualTo((double) result.events());
    assertThat(registry.get("seldom.batches").counter().count())
        .isEqualTo(result.figures().get(Result.BATCHES));
    assertThat(registry.get("seldom.estimate").gauge().value()).isEqualTo(result.estimate());
    assertThat(registry.get("seldom.phase").tag("phase", "done").gauge().value()).isEqualTo(1);
  }

  @Test
  void aBrokenJarIsNamed() throws IOException {
    Files.writeString(folder.resolve("torn.jar"), "not a jar");

    assertRefused(Seldom.builder().pluginDirectory(folder), "torn.jar", "broken");
  }

  @Test
  void aJarWithoutItsClassIsNamed() throws IOException {
    writeJar("hollow.jar", "com.example.Missing");

    assertRefused(Seldom.builder().pluginDirectory(folder), "hollow.jar", "com.example.Missing");
  }

  @Test
  void twoVersionsOfAPluginAreRefused() throws IOException {
    writeJar("counter-1.jar", CounterPlugin.class.getName());
    writeJar("counter-2.jar", CounterPlugin.class.getName());

    assertRefused(Seldom.builder().pluginDirectory(folder), "counter-1.jar", "counter-2.jar");
  }

  @Test
  void aDuplicateNameNamesBothPlugins() {
    Plugin copycat = registry -> registry.add(drawing("monte-carlo", batch -> 1));

    assertRefused(Seldom.builder().plugin(copycat), "PluginsTest", "CorePlugin", "'monte-carlo'");
  }

  @Test
  void anApiThatIsTooNewIsRefused() {
    assertRefused(Seldom.builder().plugin(new FuturePlugin()), "FuturePlugin", "version 99");
  }

  @Test
  void aPluginThatCannotInstallIsNamed() {
    Plugin thrower =
        registry -> {
          throw new IllegalStateException("oops");
        };

    assertRefused(Seldom.builder().plugin(thrower), "PluginsTest", "oops");
  }

  @Test
  void aMethodThatScoresNonsenseIsNamed() {
    Seldom seldom = engineWith(drawing("nonsense", batch -> Double.NaN));

    assertThatThrownBy(() -> askRare(seldom, SEEDED.withMethod("nonsense")))
        .isInstanceOf(PluginException.class)
        .hasMessageContainingAll("'nonsense' of plugin", "NaN");
  }

  @Test
  void aListenerThatThrowsDoesNotCostTheAnswer() {
    Seldom seldom = engineWith(drawing("half", batch -> 0.5), new Grumbler("grumbler"));

    Result result = askRare(seldom, SEEDED.withMethod("half"));

    assertThat(result.status()).isEqualTo(Status.CONVERGED);
    assertThat(result.warnings()).singleElement().asString().contains("'grumbler'");
  }

  @Test
  void anInstalledObserverSeesWhatTheCallersDoes() {
    List<Object> installed = new ArrayList<>();
    List<Object> own = new ArrayList<>();
    Seldom seldom = engineWith(new Tracer("tracer", (event, state) -> installed.add(event)));

    seldom.start(Queue.at(0.5).model(), 1, (event, state) -> own.add(event)).advance(10);

    assertThat(installed).hasSize(10).isEqualTo(own);
  }

  private static void assertRefused(Seldom.Builder engine, String... words) {
    assertThatThrownBy(engine::build)
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(words);
  }

  private void writeJar(String name, String pluginClass) throws IOException {
    try (ZipOutputStream jar = new ZipOutputStream(Files.newOutputStream(folder.resolve(name)))) {
      jar.putNextEntry(new ZipEntry("META-INF/services/dev.seldom.spi.Plugin"));
      jar.write(("# a comment\r\n" + pluginClass + "\r\n").getBytes(UTF_8));
    }
  }

  static final class CounterPlugin implements Plugin {
    @Override
    public void install(Registry registry) {
      registry.add(Counter.class);
    }
  }

  static final class Counter implements RunListener {
    private final Meters meters;

    @Inject
    Counter(Meters meters) {
      this.meters = meters;
    }

    @Override
    public String name() {
      return "counter";
    }

    @Override
    public void finished(Result result) {
      meters.add("answers", 1);
    }
  }

  private static final class FuturePlugin implements Plugin {
    @Override
    public void install(Registry registry) {}

    @Override
    public int requiredApiVersion() {
      return 99;
    }
  }

  private record Grumbler(String name) implements RunListener {
    @Override
    public void finished(Result result) {
      throw new IllegalStateException("oops");
    }
  }

  private record Tracer(String name, StepObserver steps) implements ObserverSource {
    @Override
    public Optional<StepObserver> observer(Model model, Query query) {
      return Optional.of(steps);
    }
  }
}
