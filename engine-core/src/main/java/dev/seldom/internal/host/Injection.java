package dev.seldom.internal.host;

import com.google.inject.Guice;
import com.google.inject.Injector;
import com.google.inject.ProvisionException;
import dev.seldom.sim.Kernel;
import dev.seldom.spi.Extension;
import dev.seldom.spi.Extensions;
import dev.seldom.spi.Meters;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Builds extensions. Guice takes a while to start, so it waits for the first that needs it. */
final class Injection {
  private final Kernel kernel;
  private final Extensions extensions;
  private final Meters meters;
  private @Nullable Injector injector;

  Injection(Kernel kernel, Extensions extensions, Meters meters) {
    this.kernel = kernel;
    this.extensions = extensions;
    this.meters = meters;
  }

  Extension build(Class<? extends Extension> type) {
    Constructor<?>[] constructors = type.getDeclaredConstructors();
    try {
      if (constructors.length == 1 && constructors[0].getParameterCount() == 0) {
        constructors[0].setAccessible(true);
        return type.cast(constructors[0].newInstance());
      }
      return injector().getInstance(type);
    } catch (InvocationTargetException | ProvisionException e) {
      Throwable cause = Objects.requireNonNullElse(e.getCause(), e);
      throw new IllegalStateException(type.getName() + " threw " + cause, cause);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(type.getName() + " cannot be built", e);
    }
  }

  private Injector injector() {
    if (injector == null) {
      injector =
          Guice.createInjector(
              binder -> {
                binder.bind(Kernel.class).toInstance(kernel);
                binder.bind(Extensions.class).toInstance(extensions);
                binder.bind(Meters.class).toInstance(meters);
              });
    }
    return injector;
  }
}
