package dev.seldom.galileo.internal;

import dev.seldom.model.Model;
import dev.seldom.modelfile.ModelText;
import dev.seldom.run.Study;
import dev.seldom.spi.Extensions;
import dev.seldom.spi.ModelReader;
import dev.seldom.toolkit.internal.text.TextFile;
import dev.seldom.toolkit.internal.text.YamlText;
import jakarta.inject.Inject;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Reads dynamic fault trees in the Galileo format, as Storm and DFTCalc write them. */
public final class GalileoReader implements ModelReader {
  private static final int MOST_MEGABYTES = 4;

  private final Extensions extensions;

  @Inject
  public GalileoReader(Extensions extensions) {
    this.extensions = extensions;
  }

  @Override
  public String name() {
    return "galileo";
  }

  @Override
  public List<String> suffixes() {
    return List.of(".dft");
  }

  @Override
  public Study read(Path file, Map<String, String> overrides) {
    Translation translation = new Translation(parse(file), overrides);
    Study study = read(translation.yaml(), file, overrides);
    Model.Builder model = study.model().toBuilder();
    translation.warnings().forEach(model::warn);
    return new Study(model.build(), study.queries(), study.parameters());
  }

  @Override
  public Optional<String> toYaml(Path file) {
    return toYaml(file, Map.of(), Map.of());
  }

  /** The text is read first, so that a fault shows now, at its line of the Galileo file. */
  @Override
  public Optional<String> toYaml(
      Path file, Map<String, String> overrides, Map<String, List<String>> flags) {
    YamlText yaml = new Translation(parse(file), overrides).yaml();
    read(yaml, file, overrides);
    return Optional.of(yaml.text());
  }

  private Study read(YamlText yaml, Path file, Map<String, String> overrides) {
    return new ModelText(yaml.text(), file, yaml::placeOf).read(overrides, extensions);
  }

  private static GalileoTree parse(Path file) {
    return new GalileoTree(Scanner.statements(TextFile.read(file, MOST_MEGABYTES), file), file);
  }
}
