package dev.seldom.internal.gauges;

import dev.seldom.model.Behavior;
import dev.seldom.model.Described;
import dev.seldom.model.Distribution;
import dev.seldom.model.Expr;
import dev.seldom.model.Model;
import dev.seldom.model.Topology;
import dev.seldom.model.internal.Constants;
import dev.seldom.model.internal.Shape;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Lists the numbers in a behavior's state, the shallowest first. It goes by the state at time 0,
 * and by declared types where that holds nothing yet. Saved plans know the gauges by their order.
 */
public final class StateGauges {
  private static final int MOST_GAUGES = 400;
  private static final int MOST_ELEMENTS = 64;
  private static final int DEEPEST = 5;

  private static final Set<Class<?>> REALS =
      Set.of(double.class, Double.class, float.class, Float.class);

  /** A place in the state, with what is there at time 0. */
  private record Place(List<StateGauge.Step> path, Type type, @Nullable Object value) {
    Place then(StateGauge.Step step, Type declared) {
      List<StateGauge.Step> longer = Stream.concat(path.stream(), Stream.of(step)).toList();
      return new Place(longer, declared, value == null ? null : step.take(value));
    }

    Class<?> kind() {
      Type raw = type instanceof ParameterizedType generic ? generic.getRawType() : type;
      return value != null
          ? value.getClass()
          : raw instanceof Class<?> plain ? plain : Object.class;
    }
  }

  private final Behavior<?, ?> behavior;
  private final List<StateGauge> gauges = new ArrayList<>();
  private final Deque<Place> pending = new ArrayDeque<>();
  private final Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());

  private StateGauges(Behavior<?, ?> behavior) {
    this.behavior = behavior;
  }

  /** The model with these gauges after its own. A network knows its state, and gets none. */
  public static Model addTo(Model model) {
    Behavior<?, ?> behavior = model.behavior().orElse(null);
    if (behavior == null
        || (behavior instanceof Described && model.attachment(Topology.class).isPresent())) {
      return model;
    }
    Model.Builder builder = model.toBuilder();
    new StateGauges(behavior).find().forEach(gauge -> builder.gauge("state", gauge));
    return builder.build();
  }

  public static boolean areIn(Model model) {
    return model.gauges().stream().anyMatch(StateGauge.class::isInstance);
  }

  private List<StateGauge> find() {
    Constants constants = new Constants(behavior);
    pending.add(new Place(List.of(), Object.class, behavior.newState()));
    while (!pending.isEmpty() && gauges.size() < MOST_GAUGES) {
      Place place = pending.remove();
      Object value = place.value();
      if (value == null
          || Shape.of(value).kind() == Shape.Kind.VALUE
          || (!constants.contains(value) && seen.add(value))) {
        visit(place);
      }
    }
    return gauges;
  }

  private void visit(Place place) {
    Class<?> kind = place.kind();
    if (REALS.contains(kind)) {
      Stream.of(StateGauge.Form.values()).forEach(form -> add(place, form));
    } else if (hasNumber(kind)) {
      add(place, StateGauge.Form.VALUE);
    }
    if (place.path().size() == DEEPEST
        || kind.isEnum()
        || Distribution.class.isAssignableFrom(kind)
        || Expr.class.isAssignableFrom(kind)) {
      return;
    }
    if (kind.isArray() || Collection.class.isAssignableFrom(kind)) {
      Type element = kind.isArray() ? kind.getComponentType() : elementOf(place.type());
      IntStream.range(0, Math.min(MOST_ELEMENTS, elements(place.value())))
          .forEach(index -> pending.add(place.then(new StateGauge.Element(index), element)));
    } else {
      for (Field field : Shape.ofClass(kind).fields()) {
        if (!Modifier.isTransient(field.getModifiers()) && !field.isSynthetic()) {
          pending.add(place.then(new StateGauge.Member(field), field.getGenericType()));
        }
      }
    }
  }

  private static boolean hasNumber(Class<?> kind) {
    return kind.isPrimitive()
        || kind.isEnum()
        || (kind.isArray() && kind.getComponentType().isPrimitive())
        || Stream.of(Number.class, Boolean.class, Collection.class, Map.class)
            .anyMatch(type -> type.isAssignableFrom(kind));
  }

  /** A collection that starts empty is taken for a queue, whose head is its oldest. */
  private static int elements(@Nullable Object value) {
    if (value instanceof List<?> list) {
      return Math.max(1, list.size());
    }
    return value != null && value.getClass().isArray() ? Array.getLength(value) : 1;
  }

  private static Type elementOf(Type collection) {
    return collection instanceof ParameterizedType generic
        ? generic.getActualTypeArguments()[0]
        : Object.class;
  }

  private void add(Place place, StateGauge.Form form) {
    gauges.add(new StateGauge(behavior, place.path(), form, REALS.contains(place.kind())));
  }
}
