package dev.seldom.compatibility;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.seldom.Seldom;
import dev.seldom.cli.Main;
import dev.seldom.run.Settings;
import dev.seldom.run.Study;
import dev.seldom.spi.BatchRunner;
import dev.seldom.spi.DistributionFamily;
import dev.seldom.spi.Estimator;
import dev.seldom.spi.ModelReader;
import dev.seldom.spi.Option;
import dev.seldom.spi.ResultWriter;
import io.micrometer.core.instrument.Meter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tag;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** The names that scripts rely on: flags, methods, options, JSON fields and meters. */
final class PublishedNames {
  private static final Pattern FLAG = Pattern.compile("(?m)^ {2,6}(?:-\\w, )?(--[a-z-]+)");
  private static final String CHOICE = "one of ";
  private static final String MODEL = "src/test/resources/queue.yaml";

  private final Promises promises = new Promises();

  private PublishedNames() {}

  /** Finds the names by using the product. */
  static Promises offered() throws IOException {
    PublishedNames names = new PublishedNames();
    MeterRegistry registry = new SimpleMeterRegistry();
    Seldom seldom = Seldom.builder().meters(registry).build();
    names.addExtensions(seldom);
    names.addMeters(seldom, registry);
    for (String command : List.of("run", "validate", "methods", "compare", "convert")) {
      FLAG.matcher(output(command, "--help"))
          .results()
          .forEach(flag -> names.promises.add("seldom " + command, flag.group(1)));
    }
    names.addJson("validate");
    names.addJson("run", "--seed=1", "--sweep=L=3,4", "--details");
    names.addJson("run", "--seed=1", "--method=restart", "--details");
    names.addJson("compare", "--seed=1", "--precision=0.2", "--max-time=1s");
    return names.promises;
  }

  private void addExtensions(Seldom seldom) {
    for (Estimator method : seldom.extensions(Estimator.class)) {
      promises.add("methods", method.name());
      method.options().forEach(option -> addOption("method " + method.name(), option));
    }
    seldom.extensions(DistributionFamily.class).forEach(law -> promises.add("laws", law.name()));
    seldom.extensions(BatchRunner.class).forEach(runner -> promises.add("runners", runner.name()));
    seldom.extensions(ResultWriter.class).forEach(each -> promises.add("writers", each.name()));
    seldom.extensions(ModelReader.class).stream()
        .flatMap(reader -> reader.suffixes().stream())
        .forEach(suffix -> promises.add("model files", suffix));
  }

  private void addOption(String method, Option<?> option) {
    promises.add(method, option.name());
    if (option.accepted().startsWith(CHOICE)) {
      for (String word : option.accepted().substring(CHOICE.length()).split(", ", -1)) {
        promises.add(method, option.name() + "=" + word);
      }
    }
  }

  private void addMeters(Seldom seldom, MeterRegistry registry) {
    Study study = seldom.read(Path.of(MODEL));
    for (String method : List.of("restart", "cross-entropy")) {
      Settings settings = Settings.defaults().withSeed(1).withPrecision(0.2).withMethod(method);
      seldom.answer(study, study.queries().get(0), settings);
    }
    for (Meter meter : registry.getMeters()) {
      Meter.Id id = meter.getId();
      List<String> tags = id.getTags().stream().map(Tag::getKey).toList();
      promises.add("meters", id.getName() + " " + lowerCase(id.getType()) + " " + tags);
    }
  }

  private void addJson(String command, String... flags) throws IOException {
    List<String> arguments = new ArrayList<>(List.of(command, MODEL, "--json"));
    arguments.addAll(List.of(flags));
    JsonNode json = new ObjectMapper().readTree(output(arguments.toArray(String[]::new)));
    addFields("seldom " + command + " --json", "", json);
  }

  private void addFields(String subject, String path, JsonNode node) {
    if (node.isArray()) {
      node.forEach(element -> addFields(subject, path + "[]", element));
    } else if (!path.endsWith(".figures")) { // Which figures there are depends on the run.
      for (var field : node.properties()) {
        promises.add(subject, path + "." + field.getKey());
        addFields(subject, path + "." + field.getKey(), field.getValue());
      }
    }
  }

  private static String lowerCase(Meter.Type type) {
    return type.name().toLowerCase(Locale.ROOT);
  }

  private static String output(String... arguments) throws IOException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.add("-XX:TieredStopAtLevel=1");
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()));
    command.addAll(List.of(arguments));
    Process process =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.DISCARD).start();
    return new String(process.getInputStream().readAllBytes(), UTF_8);
  }
}
