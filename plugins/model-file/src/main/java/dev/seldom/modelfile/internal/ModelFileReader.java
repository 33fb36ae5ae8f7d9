package dev.seldom.modelfile.internal;

import dev.seldom.run.Study;
import dev.seldom.spi.Extensions;
import dev.seldom.spi.ModelReader;
import dev.seldom.toolkit.internal.text.TextFile;
import jakarta.inject.Inject;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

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
    return StudyReader.read(text, file, line -> file + ":" + line, overrides, extensions);
  }
}
