package dev.seldom.modelfile.internal;

import dev.seldom.model.InputException;
import dev.seldom.modelfile.internal.yaml.Yaml;
import dev.seldom.run.Study;
import dev.seldom.spi.Extensions;
import dev.seldom.spi.ModelReader;
import dev.seldom.toolkit.internal.text.TextFile;
import jakarta.inject.Inject;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;

/** Reads models in YAML, and so in JSON too. */
public final class ModelFileReader implements ModelReader {
  private static final int MAX_MEGABYTES = 16;

  private final Extensions extensions;

  @Inject
  public ModelFileReader(Extensions extensions) {
    this.extensions = extensions;
  }

  @Override
  public String name() {
    return "model-file";
  }

  @Override
  public List<String> suffixes() {
    return List.of(".yaml", ".yml", ".json");
  }

  @Override
  public Study read(Path file, Map<String, String> overrides) {
    String text = TextFile.read(file, MAX_MEGABYTES);
    IntFunction<String> places = line -> file + ":" + line;
    try {
      return StudyReader.read(text, file, places, overrides, extensions);
    } catch (InputException e) {
      // In JSON the braces nest, whatever the indentation.
      if (text.stripLeading().startsWith("{")) {
        throw e;
      }
      throw Indentation.fault(Yaml.parse(text, places), Times.allKeys(extensions)).orElse(e);
    }
  }
}
