package dev.seldom.jmt.internal;

import dev.seldom.model.InputException;
import dev.seldom.model.Model;
import dev.seldom.run.Query;
import dev.seldom.run.Study;
import dev.seldom.spi.Extensions;
import dev.seldom.toolkit.internal.format1.FormerStudy;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Sets release 0.1.0's study of a file beside today's, so that its checkpoints open. */
final class FormerReading {
  private FormerReading() {}

  /** Empty if that release read the file as it is read today, or could not read it. */
  static Optional<FormerStudy> of(Translation present, Study study, Extensions extensions) {
    try {
      return present
          .former()
          .filter(former -> !former.text().yaml().equals(present.text().yaml()))
          .map(former -> match(present, study, former, former.text().read(Map.of(), extensions)));
    } catch (InputException refusedThen) {
      return Optional.empty();
    }
  }

  private static FormerStudy match(
      Translation present, Study study, Translation former, Study formerStudy) {
    Map<Query, Query> upheld = new HashMap<>();
    Map<Query, Query> corrected = new HashMap<>();
    if (present.isAsSaved(study.parameters())) {
      List<Element> measures = present.measures();
      for (int i = 0; i < measures.size(); i++) {
        Element measure = measures.get(i);
        boolean same =
            !present.wasMisread() && present.question(measure).equals(former.question(measure));
        (same ? upheld : corrected)
            .put(
                study.queries().get(i),
                formerStudy.queries().get(former.measures().indexOf(measure)));
      }
    }
    Model model = present.withWarnings(formerStudy.model()).build();
    return new FormerStudy(model, formerStudy.queries(), upheld, corrected);
  }
}
