package dev.seldom.internal.ways;

import dev.seldom.model.Distribution;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The tails of the laws met so far. Thread-safe. */
public final class LawTails {
  /** A behavior may make a new law for every draw, so only so many are looked at. */
  private static final int MOST_LAWS = 4096;

  private final Map<String, LawTail> byText = new ConcurrentHashMap<>();

  /** A way to look laws up quickly on one thread. */
  public View view() {
    return new View();
  }

  /** Knows laws by their identity. */
  public final class View {
    private final IdentityHashMap<Distribution, LawTail> known = new IdentityHashMap<>();
    private @Nullable Distribution lastLaw;
    private @Nullable LawTail lastTail;

    /** The law's tail; null once there have been too many laws. */
    @SuppressWarnings("ReferenceEquality") // A shortcut past the map, which compares so too.
    public @Nullable LawTail of(Distribution law) {
      if (law != lastLaw) {
        lastLaw = law;
        lastTail = known.get(law);
        if (lastTail == null && known.size() < MOST_LAWS) {
          lastTail = byText.computeIfAbsent(law.toString(), text -> new LawTail(law, text));
          known.put(law, lastTail);
        }
      }
      return lastTail;
    }
  }
}
