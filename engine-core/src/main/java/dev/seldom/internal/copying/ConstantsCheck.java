package dev.seldom.internal.copying;

import dev.seldom.model.Behavior;
import dev.seldom.model.InputException;
import dev.seldom.model.Model;
import dev.seldom.model.internal.Shape;
import dev.seldom.sim.Kernel;
import dev.seldom.sim.Simulator;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Looks for state that a behavior keeps in itself or in static fields, where all runs would share
 * it. It has to come before any other run, since such a field may stick at the value that the first
 * run leaves. A counter or a cache changes too, so a field is at fault only if runs then differ.
 */
public final class ConstantsCheck {
  private static final int STEPS = 200;
  private static final int[] OTHER_LENGTHS = {1, 2, 5, 17, 60};

  private record Watched(StatePart part, String value, Runnable restore) {}

  private ConstantsCheck() {}

  /** Throws {@link InputException} if a run of the model leaves a trace that alters the next. */
  public static void require(Kernel kernel, Model model) {
    List<Watched> watched = model.behavior().map(ConstantsCheck::watch).orElse(List.of());
    if (watched.isEmpty()) {
      return;
    }
    Simulator simulator = Replay.endless(kernel, model);
    long first = new Replay(model, simulator, 0, STEPS).advance(0);
    Set<String> changed = new LinkedHashSet<>();
    for (int steps : OTHER_LENGTHS) {
      new Replay(model, simulator, steps, 0).advance(steps);
      watched.stream()
          .filter(each -> !each.part().value().equals(each.value()))
          .forEach(each -> changed.add(each.part().name()));
      if (!changed.isEmpty() && new Replay(model, simulator, 0, STEPS).advance(0) != first) {
        // The model's next question is then refused for the same reason.
        watched.forEach(each -> each.restore().run());
        throw new InputException(
            "a run changes " + String.join(", ", changed) + ", which all runs share",
            "Keep all that changes in the behavior's state");
      }
    }
  }

  /** The behavior's own fields, and the static ones of the classes in its source file. */
  private static List<Watched> watch(Behavior<?, ?> behavior) {
    Stream<Field> statics =
        Stream.of(behavior.getClass().getNestMembers())
            .flatMap(type -> Stream.of(type.getDeclaredFields()))
            .filter(field -> Modifier.isStatic(field.getModifiers()));
    return Stream.concat(Shape.of(behavior).fields().stream(), statics)
        .filter(field -> !field.isSynthetic() && field.trySetAccessible())
        .filter(field -> !Modifier.isFinal(field.getModifiers()) || holdsElements(field))
        .map(field -> watch(field, behavior))
        .toList();
  }

  private static boolean holdsElements(Field field) {
    return Collection.class.isAssignableFrom(field.getType())
        || Map.class.isAssignableFrom(field.getType());
  }

  private static Watched watch(Field field, Object behavior) {
    String name = field.getDeclaringClass().getSimpleName() + "." + field.getName();
    StatePart part = new StatePart(name, behavior, () -> Shape.read(field, behavior), null);
    Object value = part.reader().get();
    boolean fixed = Modifier.isFinal(field.getModifiers());
    return new Watched(
        part, part.value(), fixed ? () -> {} : () -> StateWalk.write(field, behavior, value));
  }
}
