package dev.seldom.spark.internal;

import dev.seldom.model.InputException;
import dev.seldom.toolkit.internal.code.ModelClassLoader;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.NotSerializableException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamClass;
import java.io.OutputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.IdentityHashMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * An object on its way between driver and executors. Spark sees only bytes, so any serializer will
 * do, and each copy is opened once, so an executor compiles a broadcast model once.
 */
final class Parcel implements Serializable {
  private final byte[] bytes;
  private transient @Nullable Object content;

  Parcel(Serializable content) {
    ByteArrayOutputStream buffer = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new CodeOutput(buffer)) {
      out.writeObject(content);
    } catch (NotSerializableException e) {
      throw new InputException(
          "the model cannot be sent to Spark, as it holds a " + e.getMessage(),
          "Make that class Serializable, or keep the model's lambdas from capturing it");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    bytes = buffer.toByteArray();
  }

  synchronized <T> T open(Class<T> type) {
    if (content == null) {
      try (ObjectInputStream in = new ContextInput(bytes)) {
        content = in.readObject();
      } catch (IOException | ClassNotFoundException e) {
        throw new IllegalStateException("This process lacks a jar that the other has: " + e, e);
      }
    }
    return type.cast(content);
  }

  /** Sends a model's own classes along with the first object of one. */
  private static final class CodeOutput extends ObjectOutputStream {
    private final IdentityHashMap<ModelClassLoader, Code> sent = new IdentityHashMap<>();

    CodeOutput(OutputStream out) throws IOException {
      super(out);
    }

    @Override
    protected void annotateClass(Class<?> type) throws IOException {
      writeObject(
          type.getClassLoader() instanceof ModelClassLoader loader
              ? sent.computeIfAbsent(loader, any -> new Code(new TreeMap<>(loader.files())))
              : null);
    }
  }

  private record Code(TreeMap<String, byte[]> files) implements Serializable {}

  /** Finds classes among those that came along, or as Spark does among the jars that were sent. */
  private static final class ContextInput extends ObjectInputStream {
    private final IdentityHashMap<Code, ClassLoader> received = new IdentityHashMap<>();

    ContextInput(byte[] bytes) throws IOException {
      super(new ByteArrayInputStream(bytes));
    }

    @Override
    protected Class<?> resolveClass(ObjectStreamClass type)
        throws IOException, ClassNotFoundException {
      ClassLoader context = Thread.currentThread().getContextClassLoader();
      ClassLoader loader =
          readObject() instanceof Code code
              ? received.computeIfAbsent(code, any -> new ModelClassLoader(code.files(), context))
              : context;
      try {
        return Class.forName(type.getName(), false, loader);
      } catch (ClassNotFoundException notThere) {
        return super.resolveClass(type);
      }
    }
  }
}
