package dev.seldom;

import com.google.inject.Injector;
import dev.seldom.internal.engine.Engine;
import dev.seldom.internal.host.EngineModule;
import dev.seldom.internal.host.Host;
import dev.seldom.internal.host.MicrometerMeters;
import dev.seldom.internal.host.NoMeters;
import dev.seldom.model.InputException;
import dev.seldom.model.Model;
import dev.seldom.model.Question;
import dev.seldom.run.Assessment;
import dev.seldom.run.Comparison;
import dev.seldom.run.PluginException;
import dev.seldom.run.Query;
import dev.seldom.run.Result;
import dev.seldom.run.Settings;
import dev.seldom.run.Sizing;
import dev.seldom.run.Study;
import dev.seldom.sim.StepObserver;
import dev.seldom.sim.Trajectory;
import dev.seldom.spi.Extension;
import dev.seldom.spi.Meters;
import dev.seldom.spi.ModelReader;
import dev.seldom.spi.Plugin;
import io.micrometer.core.instrument.MeterRegistry;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * The engine with its plugins. Thread-safe: make one and keep it.
 *
 * <pre>{@code
 * Result result = Seldom.create().answer(model, Question.reach(full).before(empty));
 * }</pre>
 *
 * <p>Bad input throws {@link InputException}, and a plugin's fault {@link PluginException}.
 */
public final class Seldom {
  private final Host host;
  private final Engine engine;

  private Seldom(Host host, Engine engine) {
    this.host = host;
    this.engine = engine;
  }

  /** An engine with the plugins on the class path. */
  public static Seldom create() {
    return builder().build();
  }

  /** Starts an engine with the plugins on the class path, to which more can be added. */
  public static Builder builder() {
    return new Builder();
  }

  /** Reads a model file, by the reader that knows the ending of its name. */
  public Study read(Path file) {
    return read(file, Map.of());
  }

  /** Reads a model file, with these texts in place of the definitions of some parameters. */
  public Study read(Path file, Map<String, String> overrides) {
    return read(file, overrides, Map.of());
  }

  /** The same with values for the reader's {@link ModelReader#flags}, by their names. */
  public Study read(Path file, Map<String, String> overrides, Map<String, List<String>> flags) {
    ModelReader reader = reader(file, flags.keySet());
    Study study = host.call(reader, () -> reader.read(file, overrides, flags));
    try {
      return study.requireParameters(overrides.keySet());
    } catch (InputException unknown) {
      throw unknown.at(file.toString());
    }
  }

  /**
   * The text of the YAML model that equals a file in a foreign format; empty for any other file.
   */
  public Optional<String> toYaml(
      Path file, Map<String, String> overrides, Map<String, List<String>> flags) {
    ModelReader reader = reader(file, flags.keySet());
    return host.call(reader, () -> reader.toYaml(file, overrides, flags));
  }

  private ModelReader reader(Path file, Set<String> flags) {
    ModelReader reader = reader(file);
    for (String name : flags) {
      if (reader.flags().stream().noneMatch(flag -> flag.name().equals(name))) {
        throw new InputException("--" + name + " is not for this kind of file", "Leave it out")
            .at(file.toString());
      }
    }
    return reader;
  }

  /** The reader for this kind of file. A path may go on into a file, as to a class in a jar. */
  public ModelReader reader(Path file) {
    Path parent = file.getParent();
    Path outer = parent != null && Files.isRegularFile(parent) ? parent : file;
    String name = outer.toString().toLowerCase(Locale.ROOT);
    List<ModelReader> readers = host.all(ModelReader.class);
    for (ModelReader reader : readers) {
      if (reader.suffixes().stream().anyMatch(name::endsWith)) {
        return reader;
      }
    }
    List<String> known = readers.stream().flatMap(reader -> reader.suffixes().stream()).toList();
    throw new InputException(
            "no installed plugin reads this kind of file",
            "Give a model file whose name ends in one of " + known)
        .at(file.toString());
  }

  /** Answers a question with the default settings. */
  public Result answer(Model model, Question question) {
    return answer(model, question, Settings.defaults());
  }

  public Result answer(Model model, Question question, Settings settings) {
    return answer(model, Query.of("answer", question), settings);
  }

  public Result answer(Model model, Query query, Settings settings) {
    return answer(new Study(model, List.of(query), Map.of()), query, settings);
  }

  /** Answers a question about a study's model. The result carries the study's parameters. */
  public Result answer(Study study, Query query, Settings settings) {
    return engine.answer(study, query, settings);
  }

  /**
   * Answers several questions about a study, one at a time as they are passed to the function. The
   * ordinary long-run ones among them share one simulation, so their digits differ from those that
   * {@link #answer} gives for the same seed. The function is not thread-safe.
   */
  public Function<Query, Result> answerer(Study study, List<Query> queries, Settings settings) {
    return engine.answerer(study, queries, settings);
  }

  /** For each installed method, in order of name, whether it applies. It simulates nothing. */
  public List<Assessment> assess(Model model, Query query) {
    return assess(model, query, Settings.defaults());
  }

  /** Whether each installed method applies when given the settings' options. */
  public List<Assessment> assess(Model model, Query query, Settings settings) {
    return engine.assess(model, query, settings);
  }

  /** Answers a question by every method that applies, giving each the settings' time limit. */
  public Comparison compare(Study study, Query query, Settings settings) {
    return engine.compare(study, query, settings);
  }

  /**
   * Finds the value of a parameter next to the boundary at which the answer still meets a target,
   * such as the smallest buffer or the greatest load. The settings' time limit and confidence hold
   * for the whole search. For a real value their precision is the distance to its neighbour, by
   * default 0.01 of the value.
   *
   * @param studies builds the study at a value, with exactly one question. It may refuse a value
   *     with {@link InputException}
   */
  public Sizing size(
      DoubleFunction<Study> studies, Sizing.Range range, Query.Bound target, Settings settings) {
    return engine.size(studies, range, target, settings);
  }

  /** What is installed for a hook, such as {@code Estimator.class}, in order of name. */
  public <T extends Extension> List<T> extensions(Class<T> hook) {
    return host.all(hook);
  }

  /** A run of the model at time 0, in real time, to step through. It ends only at a standstill. */
  public Trajectory start(Model model, long seed) {
    return engine.start(model, seed, UnaryOperator.identity());
  }

  /** A run of the model at time 0, in real time, that tells the observer of every event. */
  public Trajectory start(Model model, long seed, StepObserver observer) {
    return engine.start(model, seed, simulator -> simulator.withObserver(observer));
  }

  /** Collects what an engine is made of. */
  public static final class Builder {
    private final List<Path> directories = new ArrayList<>();
    private final List<Plugin> plugins = new ArrayList<>();
    private Meters meters = new NoMeters();

    private Builder() {}

    /** Adds the plugins in the jars of a directory. */
    public Builder pluginDirectory(Path directory) {
      directories.add(directory);
      return this;
    }

    /** Adds a plugin. It replaces one of the same class on the class path. */
    public Builder plugin(Plugin plugin) {
      plugins.add(plugin);
      return this;
    }

    /** Publishes the engine's and the plugins' meters to this registry. */
    public Builder meters(MeterRegistry registry) {
      meters = new MicrometerMeters(registry);
      return this;
    }

    /** Loads and installs the plugins. */
    public Seldom build() {
      Injector injector = EngineModule.start(directories, plugins, meters);
      return new Seldom(injector.getInstance(Host.class), injector.getInstance(Engine.class));
    }
  }
}
