package dev.seldom.spi;

import dev.seldom.model.Model;
import dev.seldom.run.Query;
import dev.seldom.sim.StepObserver;
import java.util.Optional;

/** Attaches an observer to the simulations that the engine runs. */
public interface ObserverSource extends Extension {

  /**
   * An observer for every trajectory of this question, pilots and retrials included, or empty to
   * leave it alone at no cost. All threads share it, so it must be thread-safe.
   */
  Optional<StepObserver> observer(Model model, Query query);
}
