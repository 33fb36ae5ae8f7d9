package dev.seldom.internal.checkpoint;

import dev.seldom.model.Distribution;
import dev.seldom.model.InputException;
import dev.seldom.toolkit.internal.code.ModelClassLoader;
import dev.seldom.toolkit.internal.format1.FormerName;
import dev.seldom.toolkit.internal.format1.HasFormerShape;
import java.io.IOException;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamClass;
import java.io.OutputStream;
import java.io.Serializable;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A digest of a part of a model that is a Java object, such as a behavior. Where it has a {@link
 * MeaningDigest} that is taken, and elsewhere its classes' names and its fields' values, but not
 * its code, unless Seldom itself loaded that. Serialisation serves only to walk the object.
 */
final class ObjectDigest extends ObjectOutputStream {
  /** A file and line, kept for messages. */
  private static final Pattern PLACE = Pattern.compile(".+\\.\\w+:\\d+");

  private final boolean former;
  private final Set<ClassLoader> loaders = new HashSet<>();

  private ObjectDigest(OutputStream out, boolean former) throws IOException {
    super(out);
    this.former = former;
    enableReplaceObject(true);
  }

  static String of(@Nullable Object object) {
    return of(object, false);
  }

  /** The digest that release 0.1.0 took, which knew every object by its classes and fields. */
  static String formerOf(Object object) {
    return of(object, true);
  }

  private static String of(@Nullable Object object, boolean former) {
    return Fingerprint.digest(
        out -> {
          ObjectDigest walk = new ObjectDigest(out, former);
          walk.writeObject(object);
          walk.flush();
        });
  }

  /** The name alone, since the usual descriptor changes whenever a method is added. */
  @Override
  protected void writeClassDescriptor(ObjectStreamClass descriptor) throws IOException {
    Class<?> type = descriptor.forClass();
    FormerName name =
        (type.isArray() ? type.getComponentType() : type).getAnnotation(FormerName.class);
    if (name == null) {
      writeUTF(descriptor.getName());
    } else {
      writeUTF(type.isArray() ? "[L" + name.value() + ";" : name.value());
    }
    if (type.getClassLoader() instanceof ModelClassLoader loader && loaders.add(loader)) {
      for (byte[] file : loader.files().values()) {
        write(file);
      }
    }
  }

  /** Takes out what can differ between equal models: the order of hashing, and places in files. */
  @Override
  protected Object replaceObject(Object object) {
    if (former && object instanceof HasFormerShape changed) {
      return changed.formerShape();
    }
    if (!former && MeaningDigest.covers(object)) {
      return MeaningDigest.of(object);
    }
    if (!(object instanceof Serializable)) {
      throw new InputException(
          "a checkpoint cannot identify the model, as it holds a " + object.getClass().getName(),
          "Make that class Serializable, or keep the model's lambdas from capturing it");
    }
    if (object instanceof Distribution law && Fingerprint.describesItself(law)) {
      return Fingerprint.describe(law);
    }
    if (object instanceof String text && PLACE.matcher(text).matches()) {
      return "";
    }
    if (object instanceof Set<?> set
        && !(set instanceof LinkedHashSet || set instanceof SortedSet)) {
      return set.stream().sorted(Comparator.comparing(item -> of(item, former))).toArray();
    }
    if (object instanceof Map<?, ?> map
        && !(map instanceof LinkedHashMap || map instanceof SortedMap)) {
      return map.entrySet().stream()
          .sorted(Comparator.comparing(entry -> of(entry.getKey(), former)))
          .flatMap(entry -> Stream.of(entry.getKey(), entry.getValue()))
          .toArray();
    }
    return object;
  }
}
