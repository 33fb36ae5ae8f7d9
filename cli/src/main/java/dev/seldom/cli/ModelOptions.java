package dev.seldom.cli;

import dev.seldom.Seldom;
import dev.seldom.model.InputException;
import dev.seldom.run.Query;
import dev.seldom.run.Study;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The flags that say which model and questions are meant. */
final class ModelOptions {
  @Parameters(paramLabel = "MODEL", description = "The model file.")
  Path file = Path.of("");

  @Option(
      names = "--question",
      paramLabel = "NAME",
      description = "Take this question only. Default: all.")
  List<String> questions = new ArrayList<>();

  @Option(names = "--set", paramLabel = "NAME=VALUE", description = "Override a parameter.")
  Map<String, String> overrides = new LinkedHashMap<>();

  Study read(Seldom seldom) {
    return seldom.read(file, overrides);
  }

  /** The study at one point of a sweep. */
  Study read(Seldom seldom, String parameter, String value) {
    Map<String, String> all = new LinkedHashMap<>(overrides);
    if (all.put(parameter, value) != null) {
      throw new InputException("'" + parameter + "' is both set and swept", "Drop its --set");
    }
    return seldom.read(file, all);
  }

  /** The questions asked for, of which there may be none. */
  List<Query> selected(Study study) {
    try {
      return questions.isEmpty()
          ? study.queries()
          : questions.stream().distinct().map(study::query).toList();
    } catch (InputException unknown) {
      throw unknown.at(file.toString());
    }
  }

  /** The questions asked for, of which there is at least one. */
  List<Query> toAnswer(Study study) {
    if (study.queries().isEmpty()) {
      throw new InputException(
              "the model has no question",
              "Add one under 'questions', or in Java give a Query to Study.of")
          .at(file.toString());
    }
    return selected(study);
  }
}
