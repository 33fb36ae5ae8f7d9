package dev.seldom.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.seldom.model.InputException;
import dev.seldom.run.Findings;
import dev.seldom.spi.BatchRunner;
import dev.seldom.spi.Flag;
import dev.seldom.spi.Plugin;
import dev.seldom.spi.Registry;
import dev.seldom.spi.ResultWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExtensionFlagsTest {
  @TempDir Path folder;
  private Path model;

  @BeforeEach
  void writeModel() throws IOException {
    model =
        Files.writeString(
            folder.resolve("queue.yaml"),
            """
            seldom: 1
            stations:
              a: {arrivals: {rate: 1}, service: {rate: 2}}
            questions:
              overflow: {reach: a >= 3, before: a == 0}
            """);
  }

  @Test
  void aPluginsWriterHasItsFlag() throws IOException {
    install(Extras.class);
    Path file = folder.resolve("names.txt");

    assertThat(run("--names", file).status()).isZero();
    assertThat(file).hasContent("overflow");
    assertThat(run("--help").out()).contains("--names=FILE", "100% of the names", "--csv=FILE");
  }

  @Test
  void aPluginsRunnerGetsItsFlagsValue() throws IOException {
    install(Extras.class);

    assertThat(run("--farm=north").err()).contains("the farm north is closed");
    assertThat(Invocation.of("compare", model, "--plugins", folder, "--farm=north").err())
        .contains("Unknown option: '--farm=north'");
  }

  @Test
  void aFlagThatIsTakenIsRefused() throws IOException {
    install(Usurper.class);
    Invocation help = run("--help");

    assertThat(help.status()).isEqualTo(2);
    assertThat(help.err()).contains("'names' declares the flag --json, which is taken");
  }

  private Invocation run(Object... flags) {
    Stream<Object> usual = Stream.of("run", model, "--method=monte-carlo", "--plugins", folder);
    return Invocation.of(Stream.concat(usual, Stream.of(flags)).toArray());
  }

  private void install(Class<? extends Plugin> plugin) throws IOException {
    try (var jar = new ZipOutputStream(Files.newOutputStream(folder.resolve("plugin.jar")))) {
      jar.putNextEntry(new ZipEntry("META-INF/services/dev.seldom.spi.Plugin"));
      jar.write(plugin.getName().getBytes(UTF_8));
    }
  }

  static final class Extras implements Plugin {
    @Override
    public void install(Registry registry) {
      registry.add(new NamesWriter("names", "names"));
      registry.add(ClosedFarm.class);
    }
  }

  static final class Usurper implements Plugin {
    @Override
    public void install(Registry registry) {
      registry.add(new NamesWriter("names", "json"));
    }
  }

  private record NamesWriter(String name, String flagName) implements ResultWriter {
    @Override
    public Optional<Flag> flag() {
      return Optional.of(new Flag(flagName, "FILE", "Write 100% of the names."));
    }

    @Override
    public void write(Findings findings, Appendable out) throws IOException {
      out.append(findings.results().get(0).question());
    }
  }

  static final class ClosedFarm implements BatchRunner {
    private ClosedFarm() {}

    @Override
    public String name() {
      return "closed";
    }

    @Override
    public Optional<Flag> flag() {
      return Optional.of(new Flag("farm", "NAME", "Compute on a farm."));
    }

    @Override
    public void run(Job job, Order order) {
      throw new InputException("the farm " + order.argument() + " is closed", "Try another");
    }
  }
}
